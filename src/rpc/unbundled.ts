// The entry for Node and Jest. Bundlers take index.ts. Jest 27 does not know the prefix `node:`.
import * as asyncHooks from 'async_hooks';
import { setImmediate } from 'timers';
import { MessageChannel, receiveMessageOnPort } from 'worker_threads';
import { allowSpies } from './calls/spies';
import { registry } from './registry';
import { withChecks } from './threads/development';
import { keepAsyncContext } from './threads/node-context';
import { isUnderTest } from './threads/same-thread';

export * from './index';

keepAsyncContext(asyncHooks);
if (process.env.NODE_ENV !== 'production') withChecks();
if (isUnderTest()) registry.allowSpies ??= allowSpies;
registry.nextTask ??= () => new Promise((resolve) => setImmediate(resolve));

// Jest's jsdom environment hides `structuredClone`.
if (typeof structuredClone !== 'function') {
  registry.clone ??= (value, transfer) => {
    const { port1, port2 } = new MessageChannel();
    try {
      port1.postMessage(value, transfer as never);
      return receiveMessageOnPort(port2)!.message as typeof value;
    } finally {
      port1.close();
    }
  };
}
