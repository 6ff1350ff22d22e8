type Owner = Record<string, unknown> | undefined;
type Callable = (...args: unknown[]) => unknown;

/**
 * Runs first in a worker that starts from a Blob or a data URL, which is no base for other URLs. It
 * has them resolve as if `site` had served the worker. `given` is the URL of the worker's file, or
 * only its query if it is inline. The package's build minifies this, since it ships as a string.
 */
export = function asOnSite(given: string, site: string): void {
  const file = new URL(given, self.__workerPage__ || site + '/');
  const onSite = new URL(site + file.pathname + file.search + file.hash);
  const own = location as unknown as Record<string, unknown>;
  const scope = self as unknown as Record<string, { prototype?: Owner } | undefined>;

  self.__workerScript__ = location.href;
  for (const key in own) {
    const value = key === 'toString' ? () => onSite.href : onSite[key as keyof URL];
    Object.defineProperty(own, key, { value });
  }

  function resolve(url: unknown): unknown {
    if (Array.isArray(url)) return url.map(resolve);
    try {
      return typeof url === 'string' ? new URL(url, url[0] === '/' ? onSite : file).href : url;
    } catch {
      // The browser refuses it in its own way.
      return url;
    }
  }

  /** The URL is the argument at `index`. Without one, each argument is a URL. */
  function wrap(owner: Owner, names: string, index?: number): void {
    const resolveIn = (args: unknown[]) =>
      args.map((arg, place) => (place === (index ?? place) ? resolve(arg) : arg));
    names.split(',').forEach((name) => {
      if (!owner || !owner[name]) return;
      owner[name] = new Proxy(owner[name] as Callable, {
        apply: (original, receiver, args) => original.apply(receiver, resolveIn(args)),
        construct: (Class, args, Subclass) => Reflect.construct(Class, resolveIn(args), Subclass),
      });
    });
  }

  const methodsOf = (name: string) => scope[name] && scope[name].prototype;
  wrap(scope, 'fetch,Request,WebSocket,EventSource', 0);
  wrap(scope, 'importScripts');
  wrap(methodsOf('XMLHttpRequest'), 'open', 1);
  wrap(methodsOf('Cache'), 'add,addAll,put,match,matchAll,delete,keys', 0);
  wrap(methodsOf('CacheStorage'), 'match', 0);
};
