require('../support/parity').describeParity('rspack');
