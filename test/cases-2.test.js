require('./support/run-cases').runCases(require('webpack'), { selection: 'core', half: 2 });
