// Where nothing was bundled, as on a server, the factory runs here. Values are still copied.
import { connect } from '../wire/connection';
import { cloning } from '../wire/values';
import { host } from './host';
import type { Factory, Thread } from './thread';

let hasWarned = false;

/** Gives a factory that the plugin has left as it is the shape of one that it has replaced. */
export const orSameThread = <Given>(factory: Given): Given =>
  typeof factory === 'function'
    ? ({ start: () => sameThread(factory as Factory) } as Given)
    : factory;

export function sameThread(factory: Factory): Thread {
  if (typeof Worker === 'function' && !hasWarned) {
    hasWarned = true;
    console.warn(
      'worker-webpack-plugin: no worker was bundled, so this runs on the same thread. Add the plugin.',
    );
  }
  const sendTo =
    (receive: (event: { data: unknown }) => void) => (message: unknown, transfer: Transferable[]) =>
      void Promise.resolve({ data: cloning.clone(message, transfer) }).then(receive);

  const inner = connect(
    { postMessage: sendTo((event) => thread.onmessage!(event)) },
    () => {},
    host(factory)(),
  );
  const thread: Thread = { postMessage: sendTo(inner.receive) };
  return thread;
}
