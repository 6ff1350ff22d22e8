require('../support/run-cases').runCases(require('webpack-oldest'), { half: 1 });
