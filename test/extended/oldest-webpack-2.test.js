require('../support/run-cases').runCases('oldest', { half: 2 });
