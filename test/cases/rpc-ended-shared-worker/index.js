import { spawn } from 'worker-webpack-plugin/rpc';

const start = (...args) => spawn(() => import('./hub'), { shared: true, args });
const nameOf = (call) => call.catch(({ name }) => name);
const hub = start({ user: 1 });

window.result = nameOf(hub.ping());
window.openCall = nameOf(hub.never());
window.warningsOf = async (args) => {
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  await start(...args).ping();
  return warnings;
};
