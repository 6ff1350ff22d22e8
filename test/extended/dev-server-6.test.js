// `npm test` runs these on the major before, which is the last one for Node 20.
const { runCases } = require('../support/run-cases');
const exported = require('webpack-dev-server');

runCases('newest', { names: ['dev-server'], DevServer: exported.default ?? exported });
