import { spawn } from 'worker-webpack-plugin/rpc';

document.title = 'This line stays on the page';

const api = spawn(() => ({
  // The case expects the error on line 8.
  fail() {
    throw new Error('from here');
  },
}));
window.result = rejection(api.fail()).then(({ stack }) => stack);
