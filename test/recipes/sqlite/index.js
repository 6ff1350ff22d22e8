import { spawn, terminate } from 'worker-webpack-plugin/rpc';

const start = () => spawn(() => import('./database'));

window.result = (async () => {
  const first = start();
  await first.query("CREATE TABLE notes (text); INSERT INTO notes VALUES ('kept')");
  await terminate(first);
  return start().query('SELECT text FROM notes');
})();
