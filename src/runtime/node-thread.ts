type NodeWorker = {
  postMessage(message: unknown, transfer: unknown[]): void;
  on(event: string, listener: (value: unknown) => void): void;
  ref(): void;
  unref(): void;
  terminate(): unknown;
};

declare function setImmediate(task: () => void): void;

/** Gives a `worker_threads` Worker the members of a web Worker that `spawn` and `pool` use. */
export = function nodeThread(worker: NodeWorker): object {
  const thread: Record<string, ((...args: never[]) => unknown) | undefined> = {
    postMessage: (message: unknown, transfer: unknown[]) => worker.postMessage(message, transfer),
    // An idle worker must not keep the process alive, but one that is being awaited must.
    setBusy: (isBusy: boolean) => (isBusy ? worker.ref() : worker.unref()),
    terminate: () => worker.terminate(),
  };
  const tell = (handler: string, event?: object) => thread[handler]?.(event as never);
  worker.on('message', (data) => tell('onmessage', { data }));
  worker.on('messageerror', () => tell('onmessageerror'));
  // An error is told on exit, when Node has delivered all that the worker sent before it failed.
  let error: unknown;
  worker.on('error', (thrown) => (error = thrown));
  // Node may deliver those messages in this very task, and their promises must settle first.
  worker.on('exit', (code) =>
    setImmediate(() => tell('onerror', { error, message: `it exited with code ${code}` })),
  );
  return thread;
};
