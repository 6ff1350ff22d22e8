interface Scope extends Record<string, unknown> {
  dispatchEvent(event: { type: string }): unknown;
  addEventListener(type: string, listener: unknown): void;
  removeEventListener(type: string, listener: unknown): void;
}

/**
 * `replay` for Node. `worker_threads` holds messages by itself until someone listens. The
 * web-worker package does listen, and passes each on through `dispatchEvent` as soon as the file
 * has loaded, while `start` may still be running.
 */
export = function replayOnNode(start: () => unknown): unknown {
  const scope = globalThis as unknown as Scope;
  if (typeof scope.dispatchEvent !== 'function' || !scope.WorkerGlobalScope) return start();

  const { dispatchEvent: dispatch, addEventListener: add, removeEventListener: remove } = scope;
  const held: { type: string }[] = [];
  let listeners: unknown[] = [];
  const replayOldest = () => dispatch.call(scope, held.shift()!);

  scope.dispatchEvent = (event) =>
    event.type === 'message' ? held.push(event) : dispatch.call(scope, event);
  scope.addEventListener = (type, listener) => {
    if (type === 'message') listeners.push(listener);
    add.call(scope, type, listener);
  };
  scope.removeEventListener = (type, listener) => {
    if (type === 'message') listeners = listeners.filter((each) => each !== listener);
    remove.call(scope, type, listener);
  };

  // A start that listens and does not end may be awaiting a message itself, so holding on could be
  // a deadlock.
  const unblock = setInterval(
    () => held.length && (scope.onmessage || listeners.length) && replayOldest(),
    1000,
  );
  const drain = () => {
    if (!held.length) return void (scope.dispatchEvent = dispatch);
    replayOldest();
    setTimeout(drain);
  };

  // Node fires `error` on the Worker for a rejection too, so a failure needs no help.
  return new Promise((resolve) => resolve(start())).then((exported) => {
    clearInterval(unblock);
    scope.addEventListener = add;
    scope.removeEventListener = remove;
    drain();
    return exported;
  });
};
