require('../support/run-cases').runCases('oldest', { selection: 'each variant', half: 2 });
