// Most cases run on Rspack in the extended tests.
const path = require('node:path');
const { runCases } = require('./support/run-cases');

describe('its own cases', () =>
  runCases('rspack', { folder: path.join(__dirname, 'rspack/cases') }));

describe('a few of the others', () =>
  runCases('rspack', { names: ['import-forms'], selection: 'sample' }));
