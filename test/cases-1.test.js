require('./support/run-cases').runCases('newest', { selection: 'core', half: 1 });
