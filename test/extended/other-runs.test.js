require('../support/run-cases').runCases(require('webpack'), { selection: 'rest' });
