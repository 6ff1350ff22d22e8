import { spawn } from 'worker-webpack-plugin/rpc';

window.result = spawn(() => ({ double: (n) => n * 2 })).double(21);
