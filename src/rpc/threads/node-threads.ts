// Bundled only for Node targets.
import { availableParallelism } from 'os';
import type { Worker } from 'worker_threads';
import type { Bundled, Thread } from './link';

export const onNode = (createWorker: (options: { name?: string }) => Worker): Bundled => ({
  cores: availableParallelism(),
  start(options) {
    const worker = createWorker(options);
    const thread: Thread = {
      postMessage: (message, transfer) => worker.postMessage(message, transfer as never),
      // An idle worker must not keep the process alive, but one that is being awaited must.
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      terminate: () => worker.terminate(),
    };
    worker.on('message', (data) => thread.onmessage?.({ data }));
    worker.on('messageerror', () => thread.onmessageerror?.());
    // Told on exit, when Node has delivered all that the worker sent before it failed.
    let error: unknown;
    worker.on('error', (thrown) => (error = thrown));
    // It may deliver them in this very task, and their promises must settle first.
    worker.on('exit', (code) =>
      setImmediate(() => thread.onerror?.({ error, message: `it exited with code ${code}` })),
    );
    return thread;
  },
});
