require('../support/parity').describeParity('newest');
