// Most cases run on Rspack in the extended tests.
const path = require('node:path');
const { runOnRspack } = require('./rspack/run-cases');

describe('its own cases', () =>
  runOnRspack('rspack', { folder: path.join(__dirname, 'rspack/cases') }));

describe('a few of the others', () =>
  runOnRspack('rspack', { names: ['dev-server', 'import-forms'], selection: 'core' }));
