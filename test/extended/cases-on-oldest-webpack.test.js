require('../support/run-cases').runCases('oldest', { selection: 'sample' });
