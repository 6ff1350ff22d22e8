const path = require('node:path');
const { runCases } = require('../support/run-cases');

describe('its own cases', () =>
  runCases('oldest rspack', { folder: path.join(__dirname, '../rspack/cases') }));

describe('the others', () => runCases('oldest rspack', { selection: 'sample' }));
