require('../rspack/run-cases').runOnRspack('rspack', { half: 1 });
