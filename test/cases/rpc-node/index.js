const { once } = require('node:events');
const { broadcast, pool, spawn, withOptions } = require('worker-webpack-plugin/rpc');

const start = () => spawn(() => import('./jobs'));
const nameOf = (call) => call.catch(({ name }) => name);
const drain = async (stream) => {
  for await (const item of stream) if (item !== 'first') return item;
};
const { port1, port2 } = new MessageChannel();
start().greet(port2);

Promise.all([
  broadcast(pool(() => import('./jobs'), { size: 2, idleTimeout: 600_000 })).onMainThread(),
  start().apply((n) => n * 2),
  nameOf(start().exit()),
  nameOf(start().crash()),
  nameOf(withOptions(start(), { timeout: 20 }).spin()),
  nameOf(drain(withOptions(start(), { timeout: 200 }).stall())),
  nameOf(spawn(() => Promise.reject(new Error('no start'))).spin()),
  once(port1, 'message').then(([message]) => message),
]).then((results) => console.log(JSON.stringify(results)));
