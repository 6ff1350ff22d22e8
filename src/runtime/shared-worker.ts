import type Relay from './relay';

type Settle = ReturnType<typeof Relay>;

/**
 * A `SharedWorker` constructor for URLs that may be data URLs. Some setups refuse those: a CSP
 * without `data:`, and Chromium without storage partitioning, as Playwright starts it. There the
 * tabs pass one Blob URL around instead.
 */
export = function sharedWorker(relay: typeof Relay, trust: (url: string) => string) {
  const PROBE = 'data:text/javascript,onconnect=function(e){e.ports[0].postMessage(0)}';
  const GREETING = 'addEventListener("connect",function(e){e.ports[0].postMessage(0)});';
  const blobUrl = (code: string) =>
    URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));

  function tryToConnect(
    url: string,
    options: WorkerOptions | undefined,
    done: (worker?: SharedWorker) => void,
  ) {
    const worker = new SharedWorker(trust(url), options);
    const finish = (result?: SharedWorker) => {
      worker.onerror = worker.port.onmessage = null;
      done(result);
    };
    worker.onerror = () => finish();
    worker.port.onmessage = () => finish(worker);
  }

  function connectToBlob(
    code: string,
    options: WorkerOptions | undefined,
    done: (worker?: SharedWorker) => void,
  ) {
    let hash = 0;
    for (let index = 0; index < code.length; index++)
      hash = (hash * 31 + code.charCodeAt(index)) | 0;
    const key = `shared-worker-${code.length}-${hash}`;
    const startNew = () => {
      const url = blobUrl(GREETING + code);
      localStorage.setItem(key, url);
      tryToConnect(url, options, done);
    };
    const known = localStorage.getItem(key);
    if (known && /^blob:/.test(known))
      tryToConnect(known, options, (worker) => (worker ? done(worker) : startNew()));
    else startNew();
  }

  function fallBack(
    code: string,
    options: WorkerOptions | undefined,
    worker: SharedWorker,
    settleOn: Settle,
  ) {
    try {
      connectToBlob(decodeURIComponent(code), options, (running) => settleOn(running || worker));
    } catch {
      // Storage is blocked too, so the caller gets the first refusal.
      settleOn(worker);
    }
  }

  return function (url: string, options?: WorkerOptions): SharedWorker {
    const data = /^data:[^,]*,(.*)/.exec(url);
    let worker: SharedWorker;
    try {
      worker = new SharedWorker(url, options);
    } catch (error) {
      if (!data) throw error;
      // WebKit refuses at once, so an empty worker becomes the relay.
      worker = new SharedWorker(trust(blobUrl('')));
      fallBack(data[1]!, options, worker, relay(worker));
      return worker;
    }
    if (!data) return worker;

    const settleOn = relay(worker);
    tryToConnect(PROBE, undefined, (probe) => {
      if (!probe) return fallBack(data[1]!, options, worker, settleOn);
      probe.port.close();
      settleOn(worker);
    });
    return worker;
  };
};
