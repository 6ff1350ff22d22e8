const { describeParity } = require('../support/parity');
const { RUNS_ALL } = require('../support/run-cases');

(RUNS_ALL ? describe : describe.skip)('with TEST_ALL_RUNS', () => describeParity('oldest'));
