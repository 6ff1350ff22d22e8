require('../rspack/run-cases').runOnRspack('oldest rspack', { selection: 'core' });
