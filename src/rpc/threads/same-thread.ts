// Where nothing was bundled, as on a server, the factory runs here. Values are still copied.
import { warnOnce } from '../failures';
import { registry } from '../registry';
import { clone } from '../values/kinds';
import { Inbox } from '../wire/inbox';
import type { Line, Receive } from '../wire/line';
import { encode } from '../wire/protocol';
import { createServer } from './server';
import { keepAsyncContext } from './node-context';
import { disposeBeforeExit } from './node-exit';
import type { Bundled, Factory, Thread, ThreadEvents } from './thread';

/** The edge runtime has a `process` too, whose functions throw. */
const nodeProcess = () => (globalThis.process?.versions?.node ? globalThis.process : undefined);

/** Gives a factory that the plugin has left as it is the shape of one that it has replaced. */
export function orSameThread<Given>(factory: Given): Given {
  if (typeof factory !== 'function') return factory;
  const asyncHooks = nodeProcess()?.getBuiltinModule?.('async_hooks');
  if (asyncHooks) keepAsyncContext(asyncHooks);
  const openThread: Bundled['openThread'] = (_settings, events) =>
    openSameThread(factory as Factory, events);
  return { openThread } as Given;
}

/** Jest, Vitest, Rstest and Node's own runner each set one of these. Mocha has only its globals. */
export function isUnderTest(): boolean {
  const env = globalThis.process?.env ?? {};
  const names = ['JEST_WORKER_ID', 'VITEST', 'RSTEST', 'NODE_TEST_CONTEXT'];
  return names.some((name) => env[name]) || ('describe' in globalThis && 'it' in globalThis);
}

/** Packets arrive a tick apart, so that an async function's result is copied before the next call. */
function postTo(receive: Receive): Line['post'] {
  const inbox = new Inbox();
  return (packet, transfer) => {
    const copy = clone(packet, transfer);
    if (inbox.isOpen) {
      inbox.pause();
      void Promise.resolve().then(() => inbox.resume());
    }
    inbox.add(() => receive(copy));
  };
}

export function openSameThread(factory: Factory, events: ThreadEvents): Thread {
  const advice = registry.unbundledAdvice;
  if (isUnderTest()) {
    const cure = "Give the test runner this package's set-up: see docs/testing.md.";
    warnOnce(`no worker was bundled, so this runs in the test's own scope. ${advice ?? cure}`);
  } else if (typeof Worker === 'function') {
    warnOnce('no worker was bundled, so this runs on the same thread. Add the plugin.');
  }
  if ('EdgeRuntime' in globalThis) {
    warnOnce(
      "the edge runtime has no threads, so this runs on the same one. Use the runtime 'nodejs'.",
    );
  }
  const load = () => Promise.resolve({ default: factory });
  const { receive } = createServer(load).accept({ post: postTo(events.receive) });
  const post = postTo(receive);
  return {
    post,
    onNotification: nodeProcess() ? disposeBeforeExit : undefined,
    // No thread ends here, so the factory's streams and signals must be told.
    terminate: () => post(encode({ type: 'close' }), []),
  };
}
