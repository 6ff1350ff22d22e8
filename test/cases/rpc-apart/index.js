import { spawn } from 'worker-webpack-plugin/rpc';

async function check(shared) {
  const heardOnPage = [];
  let end;
  const start = (onWorker) => spawn(() => import('./jobs'), { shared, onWorker });
  // A SharedWorker's module loads after its first page has connected, and so misses that event.
  if (shared) await start().getHeard();
  const api = start((worker) => {
    end = worker.port ?? worker;
    end.addEventListener('message', ({ data }) => heardOnPage.push(data));
    end.postMessage('ping');
  });

  await api.getHeard();
  await api.slip('first');
  const afterHandledErrors = await api.slip('second');
  return { heardInWorker: await api.getHeard(), heardOnPage, afterHandledErrors };
}

window.result = Promise.all([false, true].map(check)).then(([dedicated, shared]) => ({
  dedicated,
  shared,
}));
