type StartedWorker = Worker & { objectURL: string };

/**
 * Starts a worker that calls the module's exported function with `self`. With `bare`, gives its
 * code as a Blob.
 */
function work(module: unknown, options: { bare: true }): Blob;
function work(module: unknown, options?: { bare?: false }): StartedWorker;
function work(module: unknown, options?: { bare?: boolean }): Blob | StartedWorker {
  // The plugin has put this in the place of the argument.
  const bundled = Object(module) as { code?: () => string; trust(url: string): string };
  if (typeof bundled.code !== 'function') {
    throw new Error(
      'worker-webpack-plugin/webworkify: this module was not bundled. Add WorkerPlugin to ' +
        "webpack's plugins, and call work(require('./file')) directly.",
    );
  }
  const blob = new Blob([bundled.code()], { type: 'text/javascript' });
  if (options && options.bare) return blob;

  // A URL for each worker, because callers of the original may revoke it.
  const objectURL = URL.createObjectURL(blob);
  const worker = new Worker(bundled.trust(objectURL)) as StartedWorker;
  worker.objectURL = objectURL;
  return worker;
}

export = work;
