import type AgreeOnUrl from './agree-on-url';

type Options = WorkerOptions | undefined;
type Watched = { watch?(worker: SharedWorker, url: string): void };

/**
 * A `SharedWorker` constructor that also takes the data URL of a shim or an inline worker. Such a
 * URL is the same in every tab, but its origin is opaque. So the tabs agree on one Blob of its code,
 * which has the site's origin. Browsers let a tab join by that URL for as long as the worker runs.
 */
export = function sharedWorker(
  agreeOnUrl: typeof AgreeOnUrl,
  pageUrl: () => string,
  trust: (url: string) => string,
) {
  const PAGE = 'self.__workerPage__';

  /** A shim that is a module starts with an import of a second data URL. */
  function toBlobUrl(dataUrl: string): string {
    const code = decodeURIComponent(dataUrl.slice(dataUrl.indexOf(',') + 1));
    const inner = /^import"(data:[^"]*)/.exec(code);
    const text = inner ? code.replace(inner[1]!, toBlobUrl) : code.replace(PAGE, pageUrl);
    return URL.createObjectURL(new Blob([text], { type: 'text/javascript;charset=utf-8' }));
  }

  function keyOf(dataUrl: string, options: Options): string {
    let hash = 0;
    for (let index = 0; index < dataUrl.length; index++)
      hash = (hash * 31 + dataUrl.charCodeAt(index)) | 0;
    return [dataUrl.length, hash, options && options.name].join(' ');
  }

  function warnOfOpaqueOrigin(): void {
    const told = sharedWorker as { hasWarned?: boolean };
    if (told.hasWarned) return;
    told.hasWarned = true;
    console.warn(
      'worker-webpack-plugin: a SharedWorker runs from a data URL, so it has no IndexedDB, cookies ' +
        "or BroadcastChannel of this site. Allow `worker-src blob:` and the page's storage.",
    );
  }

  /** Finds the worker, and gives it `port`. Its errors go to `standIn`. */
  function connect(dataUrl: string, options: Options, port: MessagePort, standIn: EventTarget) {
    const key = keyOf(dataUrl, options);
    let endTurn = () => {};

    function tryUrl(url: string, onRefused: () => void): void {
      let worker: SharedWorker;
      try {
        worker = new SharedWorker(trust(url), options);
      } catch {
        // WebKit refuses at once what a CSP forbids.
        return void setTimeout(onRefused);
      }
      worker.onerror = (event) => {
        // Unlike a script that threw, one that did not load gives an event without a message.
        if (!event.message) return onRefused();
        endTurn();
        standIn.dispatchEvent(new ErrorEvent('error', event));
      };
      worker.port.onmessage = () => {
        endTurn();
        if (url === dataUrl) warnOfOpaqueOrigin();
        worker.port.postMessage(0, [port]);
      };
    }

    function useDataUrl(): void {
      endTurn();
      tryUrl(dataUrl, () => standIn.dispatchEvent(new Event('error')));
    }

    function useBlob(dead?: string): void {
      let own: string | undefined;
      const create = () => (own = toBlobUrl(dataUrl));
      const giveUp = () => agreeOnUrl(key, own, () => '', useDataUrl);
      agreeOnUrl(key, dead, create, (url) => {
        if (!url) return useDataUrl();
        tryUrl(url, url === own ? giveUp : () => useBlob(url));
      });
    }

    // Firefox never answers for a URL that has failed before. So tabs take turns, and each replaces
    // such a URL before the next can read it.
    function takeTurn() {
      return new Promise<void>((resolve) => {
        endTurn = resolve;
        useBlob();
      });
    }
    if (!navigator.locks) return useBlob();
    navigator.locks.request(`worker-webpack-plugin ${key}`, takeTurn).catch(() => useBlob());
  }

  /** The caller needs its worker and port at once, before it is known which URL will do. */
  function createStandIn(port: MessagePort): SharedWorker {
    const standIn = Object.setPrototypeOf(
      new EventTarget(),
      SharedWorker.prototype,
    ) as SharedWorker;
    standIn.addEventListener('error', (event) => standIn.onerror && standIn.onerror(event));
    return Object.defineProperties(standIn, {
      port: { value: port },
      onerror: { value: null, writable: true },
    });
  }

  return function (url: string, given?: Options | string): SharedWorker {
    const dataUrl = String(url);
    const isOurs = /^data:/.test(dataUrl) && dataUrl.indexOf(PAGE) > 0;
    if (!isOurs) return new SharedWorker(url, given);

    const channel = new MessageChannel();
    const standIn = createStandIn(channel.port1);
    const options = typeof given === 'string' ? { name: given } : Object.assign({}, given);
    connect(dataUrl, options, channel.port2, standIn);
    // Under hot updates, follow-threads.ts must learn of it.
    (SharedWorker as Watched).watch?.(standIn, dataUrl);
    return standIn;
  };
};
