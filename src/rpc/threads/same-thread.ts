// Where nothing was bundled, as under Jest or on a server, the factory runs here. Values are still copied.
import { connect } from '../wire/connection';
import { host, type Factory } from './host';
import type { Thread } from './link';

export const cloning = {
  clone: (message: unknown, transfer: Transferable[]): unknown => structuredClone(message, { transfer }),
};

let hasWarned = false;

export function sameThread(factory: Factory): Thread {
  if (typeof Worker === 'function' && !hasWarned) {
    hasWarned = true;
    console.warn('worker-webpack-plugin: no worker was bundled, so this runs on the same thread. Add the plugin.');
  }
  const sendTo = (receive: (event: { data: unknown }) => void) => (message: unknown, transfer: Transferable[]) =>
    void Promise.resolve({ data: cloning.clone(message, transfer) }).then(receive);

  const inner = connect({ postMessage: sendTo((event) => thread.onmessage!(event)) }, () => {}, host(factory));
  const thread: Thread = { postMessage: sendTo(inner.receive) };
  return thread;
}
