// Where nothing was bundled, as on a server, the factory runs here. Values are still copied.
import { PREFIX } from '../failures';
import { registry } from '../registry';
import { clone } from '../values/kinds';
import type { Line, Receive } from '../wire/line';
import { encode } from '../wire/protocol';
import { createHost } from './host';
import { keepAsyncContext } from './node-context';
import type { Bundled, Factory, Thread, ThreadEvents } from './thread';

let hasWarned = false;

/** Gives a factory that the plugin has left as it is the shape of one that it has replaced. */
export function orSameThread<Given>(factory: Given): Given {
  if (typeof factory !== 'function') return factory;
  const asyncHooks = globalThis.process?.getBuiltinModule?.('async_hooks');
  if (asyncHooks) keepAsyncContext(asyncHooks);
  const openThread: Bundled['openThread'] = (_settings, events) =>
    openSameThread(factory as Factory, events);
  return { openThread } as Given;
}

function postTo(receive: Receive): Line['post'] {
  return (packet, transfer) => void Promise.resolve(clone(packet, transfer)).then(receive);
}

export function openSameThread(factory: Factory, events: ThreadEvents): Thread {
  if (typeof Worker === 'function' && !hasWarned) {
    hasWarned = true;
    const advice = registry.unbundledAdvice ?? 'Add the plugin.';
    console.warn(`${PREFIX} no worker was bundled, so this runs on the same thread. ${advice}`);
  }
  const { receive } = createHost(factory).accept({ post: postTo(events.receive) });
  const post = postTo(receive);
  // No thread ends here, so the factory's streams and signals must be told.
  return { post, terminate: () => post(encode({ type: 'close' }), []) };
}
