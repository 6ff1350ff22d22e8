require('../rspack/run-cases').runOnRspack('rspack', { selection: 'core', half: 2 });
