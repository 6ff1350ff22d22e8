require('../support/run-cases').runCases('newest', { selection: 'beyond the sample' });
