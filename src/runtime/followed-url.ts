/**
 * A bundler bundles a worker only where it sees its own syntax, `new Worker(new URL(…))`. This lends
 * `start` such a class for a moment, as the member `name` of `holder`, and gives the URL that it gets.
 */
export = function followedUrl(start: () => void, holder: object = globalThis, name = 'Worker') {
  const own = Object.getOwnPropertyDescriptor(holder, name);
  let found: unknown;
  function Lent(url: unknown) {
    found = url;
  }
  // Turbopack tells a SharedWorker by the name of its class.
  Object.defineProperty(Lent, 'name', { value: name });
  Object.defineProperty(holder, name, { value: Lent, configurable: true });
  try {
    start();
  } finally {
    if (own) Object.defineProperty(holder, name, own);
    else Reflect.deleteProperty(holder, name);
  }
  return found;
};
