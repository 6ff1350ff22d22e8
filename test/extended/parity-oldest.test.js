require('../support/parity').describeParity('oldest');
