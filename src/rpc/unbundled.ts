// The entry for Node and Jest. Bundlers take index.ts.
import { MessageChannel, receiveMessageOnPort } from 'worker_threads';
import { cloning } from './wire/values';

export * from './index';

// Jest's jsdom environment hides `structuredClone`.
if (typeof structuredClone !== 'function') {
  cloning.clone = (message, transfer) => {
    const { port1, port2 } = new MessageChannel();
    try {
      port1.postMessage(message, transfer as never);
      return receiveMessageOnPort(port2)!.message;
    } finally {
      port1.close();
    }
  };
}
