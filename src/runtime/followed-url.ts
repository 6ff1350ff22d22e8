/**
 * Another bundler bundles a library's worker only where it sees `new Worker(new URL(…))`, and Node has
 * no such global. This lends `start` one for a moment, and gives the URL that it passes.
 */
export = function followedUrl(start: () => void): URL {
  const scope = globalThis as { Worker?: unknown };
  const own = Object.getOwnPropertyDescriptor(scope, 'Worker');
  let found: URL | undefined;
  function Worker(url: URL) {
    found = url;
  }
  Object.defineProperty(scope, 'Worker', { value: Worker, configurable: true });
  try {
    start();
  } finally {
    if (own) Object.defineProperty(scope, 'Worker', own);
    else delete scope.Worker;
  }
  return found!;
};
