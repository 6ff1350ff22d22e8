interface Thread {
  onmessage?(event: Event): void;
  onerror?(event: object): void;
  onleave?(): void;
  postMessage(message: unknown, transfer: Transferable[]): void;
  terminate(): void;
}

/**
 * Gives a SharedWorker the members of a Worker that `spawn` uses. Its end is only this page's
 * `farewell`.
 */
export = function sharedThread(worker: SharedWorker, farewell: unknown): object {
  const { port } = worker;
  const thread: Thread = {
    postMessage: (message, transfer) => port.postMessage(message, transfer),
    terminate() {
      port.postMessage(farewell);
      port.close();
    },
  };
  port.onmessage = port.onmessageerror = (event) => thread.onmessage!(event);
  worker.onerror = (event) => thread.onerror!(event);
  addEventListener('pagehide', (event) => event.persisted || thread.onleave!());
  return thread;
};
