require('../support/parity').describeParity('rspack', require('../rspack/left-out').leavesOut);
