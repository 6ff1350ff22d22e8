import { spawn, WorkerStartError } from 'worker-webpack-plugin/rpc';

function reloadIfOutdated(error) {
  if (!(error instanceof WorkerStartError) || error.didLoad) return console.error(error);
  // A file that is still missing after the reload must not start a loop.
  const key = `reloaded for ${error.url}`;
  if (sessionStorage.getItem(key)) return console.error(error);
  sessionStorage.setItem(key, 'yes');
  location.reload();
}

const jobs = spawn(() => import('./jobs'), { onError: reloadIfOutdated });

sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1;
jobs.answer().catch(({ name }) => (document.title = `${name} at load ${sessionStorage.loads}`));
