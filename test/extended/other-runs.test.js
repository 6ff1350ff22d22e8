require('../support/run-cases').runCases('newest', { selection: 'rest' });
