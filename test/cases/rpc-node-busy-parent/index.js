const { spawn } = require('worker-webpack-plugin/rpc');

const exiting = new Int32Array(new SharedArrayBuffer(4));
const jobs = spawn(() => import('./jobs'));
const calls = [jobs.answer(), jobs.exit(exiting).catch(({ name }) => name)];

Atomics.wait(exiting, 0, 0);
// Node takes a moment more to end the thread.
Atomics.wait(exiting, 0, 1, 200);

Promise.all(calls).then((results) => console.log(JSON.stringify(results)));
