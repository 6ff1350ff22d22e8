// The entry of a worker that `spawn` or `pool` starts on Node. The page hears of its errors by
// itself.
import type * as AsyncHooks from 'node:async_hooks';
import type * as WorkerThreads from 'node:worker_threads';
import { registry } from '../registry';
import { collectLoans } from './garbage';
import { createServer, type Load } from './server';
import { keepAsyncContext } from './node-context';
import { printAtOnce, PRINTED } from './node-output';

const nextTask = () => new Promise<void>((resolve) => setImmediate(resolve));

export function serveOnNode(
  load: Load,
  { parentPort }: typeof WorkerThreads,
  asyncHooks: typeof AsyncHooks,
): void {
  let hasPrinted = false;
  printAtOnce(() => (hasPrinted = true));
  keepAsyncContext(asyncHooks);
  const server = createServer(load, { nextTask, onBorrow: collectLoans() });
  registry.beforeEnd = server.beforeEnd;

  // The first message is our channel. Node holds the later ones until the user's code listens.
  parentPort!.once('message', (port: WorkerThreads.MessagePort) => {
    const { receive } = server.accept({
      post(packet, transfer) {
        if (hasPrinted) port.postMessage(PRINTED);
        hasPrinted = false;
        port.postMessage(packet, transfer as never);
      },
    });
    port.on('message', receive);
    port.on('messageerror', () => receive());
  });
}
