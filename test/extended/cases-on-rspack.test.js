require('../support/run-cases').runCases('rspack', { selection: 'each variant' });
