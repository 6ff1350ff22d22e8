// The entry of a worker that `spawn` or `pool` starts on Node. The page hears of its errors by
// itself.
import type * as AsyncHooks from 'node:async_hooks';
import type * as WorkerThreads from 'node:worker_threads';
import { createHost, factoryFrom, type Load } from './host';
import { keepAsyncContext } from './node-context';
import { printAtOnce, PRINTED } from './node-output';

export function serveOnNode(
  load: Load,
  { parentPort }: typeof WorkerThreads,
  asyncHooks: typeof AsyncHooks,
): void {
  let hasPrinted = false;
  printAtOnce(() => (hasPrinted = true));
  keepAsyncContext(asyncHooks);

  // The first message is our channel. Node holds the later ones until the user's code listens.
  parentPort!.once('message', (port: WorkerThreads.MessagePort) => {
    const connection = createHost(factoryFrom(load)).accept({
      post(packet, transfer) {
        if (hasPrinted) port.postMessage(PRINTED);
        hasPrinted = false;
        port.postMessage(packet, transfer as never);
      },
    });
    port.on('message', connection.receive);
    port.on('messageerror', () => connection.receive());
  });
}
