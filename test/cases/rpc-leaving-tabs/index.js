import { spawn, terminate } from 'worker-webpack-plugin/rpc';

const hub = spawn(() => import('./hub'), { shared: true });
const controller = new AbortController();

window.hub = hub;
window.leave = () => terminate(hub);
window.join = async () => {
  await hub.listen(() => {}, controller.signal);
  window.feed = hub.feed()[Symbol.asyncIterator]();
  await window.feed.next();
  while ((await navigator.locks.query()).pending.length === 0) await hub.report();
};
