const path = require('node:path');
const { runOnRspack } = require('../rspack/run-cases');

describe('its own cases', () =>
  runOnRspack('oldest rspack', { folder: path.join(__dirname, '../rspack/cases') }));

describe('the others', () => runOnRspack('oldest rspack', { selection: 'core' }));
