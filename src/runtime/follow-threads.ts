type Hot = {
  active: boolean;
  accept(): void;
  addStatusHandler(handler: (status: string) => void): void;
};
type Factory = (...args: unknown[]) => unknown;
type Require = { i: ((options: { module: { hot: Hot }; factory: Factory }) => void)[] };
type Constructors = Record<string, new (...args: unknown[]) => Worker & SharedWorker>;

type Thread = {
  /** The worker, and the `hot` of the launcher that this version of its code came from. */
  name: string;
  version: Hot;
  /** The `hot` of the module whose top level has started it, if one has. */
  starter?: Hot;
  isRunning(): boolean;
  /** Called when that module has been replaced, and has started the worker again. */
  onLeftOver(): void;
};

/**
 * Only under hot updates. It reloads the page when an update leaves a thread running old code, or
 * running twice. The function that it returns is called by each version of each worker's launcher.
 * `evaluating` holds the modules whose top levels are running.
 */
export = function followThreads(webpackRequire: Require, evaluating: Hot[] = []) {
  // The time that an app has to end its threads. React Refresh, for one, runs effects a moment
  // after the update.
  const GRACE_MS = 500;
  const isPage = typeof document === 'object';
  const onStart: Record<string, (() => { end(): void }) | undefined> = Object.create(null);
  let threads: Thread[] = [];
  let isListening = false;
  let timer: number | undefined;

  webpackRequire.i.push((options) => {
    const { factory, module } = options;
    options.factory = function (...args) {
      evaluating.push(module.hot);
      try {
        return factory.apply(this, args);
      } finally {
        evaluating.pop();
      }
    };
  });

  function watch(worker: Worker & SharedWorker, url: unknown) {
    const thread = onStart[String(url)]?.();
    const end = (worker.port || worker) as unknown as Record<string, Factory>;
    const method = worker.port ? 'close' : 'terminate';
    const stop = end[method]!;
    if (!thread) return worker;
    end[method] = function () {
      thread.end();
      return stop.call(this);
    };
    return worker;
  }

  // A URL may be started by any code, such as a library's, so the constructors themselves are
  // watched. shared-worker.ts starts another URL than it is given, so it calls `watch` itself.
  const constructors = globalThis as unknown as Constructors;
  ['Worker', 'SharedWorker'].forEach((name) => {
    if (!isPage || !constructors[name]) return;
    constructors[name] = new Proxy(constructors[name], {
      construct: (Class, args, newTarget) =>
        watch(Reflect.construct(Class, args, newTarget) as Worker & SharedWorker, args[0]),
      get: (Class, key) => (key === 'watch' ? watch : Reflect.get(Class, key)),
    });
  });

  const leftOver: Thread[] = [];
  function onStatus(status: string): void {
    clearTimeout(timer);
    if (status !== 'idle') return;
    timer = setTimeout(() => {
      threads = threads.filter((thread) => thread.isRunning());
      const wrong = threads.filter(
        (thread) => !thread.version.active || leftOver.indexOf(thread) >= 0,
      )[0];
      if (!wrong) return;
      console.info(
        `worker-webpack-plugin: ${wrong.name} is still running after the update. Reloading.`,
      );
      location.reload();
    }, GRACE_MS);
  }

  return function (name: string, version: Hot) {
    if (isPage && !isListening) version.addStatusHandler(onStatus);
    isListening = true;

    function add(isRunning: () => boolean, onLeftOver?: () => void): Thread {
      const starter = evaluating[evaluating.length - 1];
      threads = threads.filter((other) => other.isRunning());
      threads.forEach(
        (other) =>
          starter && other.name === name && other.starter?.active === false && other.onLeftOver(),
      );
      const thread: Thread = {
        name,
        version,
        starter,
        isRunning,
        onLeftOver: onLeftOver || (() => leftOver.push(thread)),
      };
      threads.push(thread);
      return thread;
    }

    let isStartedByWorker = false;
    function follow<Url>(url: Url): Url {
      onStart[String(url)] = () => {
        let isRunning = (isStartedByWorker = true);
        add(() => isRunning);
        return { end: () => (isRunning = false) };
      };
      return url;
    }

    return {
      name,
      version,
      add,
      follow,
      /**
       * For a URL that may run where its end cannot be seen, as in a worklet, unless a Worker is
       * started from it.
       */
      handOut<Url>(url: Url): Url {
        add(
          () => !isStartedByWorker,
          () => {},
        );
        return follow(url);
      },
    };
  };
};
