// What the plugin would put in the place of a factory, and what a test knows of its threads. They
// are the real worker side, on a line that the test can cut.
const { byReference } = require('worker-webpack-plugin/rpc');
const { openSameThread } = require('../../dist/rpc/threads/same-thread');

function createWorld() {
  const world = {
    threads: new Set(),
    /** The functions that let a waiting job go on. */
    gates: [],
    overlaps: 0,
    jobsWithoutSetup: 0,
    openStreams: 0,
    disposed: 0,
    started: 0,
    failsToStart: false,
  };

  const createFactory = (id, state) => () => {
    if (world.failsToStart) throw new Error('no start');
    const wait = () => new Promise((open) => world.gates.push(open));
    /** Nothing more comes from the thread but what it has sent already, as in an endless loop. */
    const spin = () => new Promise(() => Promise.resolve().then(() => (state.isSilent = true)));
    let running = 0;
    let isSetUp = false;
    return {
      setUp: () => wait().then(() => (isSetUp = true)),
      async job(value) {
        if (!isSetUp) world.jobsWithoutSetup++;
        if (running++ > 0 && !state.isSilent) world.overlaps++;
        await wait();
        running--;
        return value;
      },
      async *stream() {
        world.openStreams++;
        try {
          for (const item of [1, 2]) yield await wait().then(() => item);
        } finally {
          world.openStreams--;
        }
      },
      webStream() {
        const items = [1, 2];
        const pull = (to) => wait().then(() => (items[0] ? to.enqueue(items.shift()) : to.close()));
        return new ReadableStream({ pull }, { highWaterMark: 0 });
      },
      spin,
      echo: (value) => value,
      callBack: (callback) => callback(),
      /** The thread reads no message until its gate is opened. */
      compute() {
        state.inbox = [];
        return wait().then(() => state.resume());
      },
      open: () => byReference({ id, read: () => id, readLater: () => wait().then(() => id), spin }),
      areMine: (...references) => references.every((reference) => reference.id === id),
      [Symbol.asyncDispose]: () => void world.disposed++,
    };
  };

  world.bundled = {
    openThread(_settings, events) {
      const state = { isSilent: false };
      const receive = (packet) => state.isSilent || events.receive(packet);
      const { post } = openSameThread(createFactory(++world.started, state), { receive });
      state.resume = () => {
        const { inbox } = state;
        state.inbox = undefined;
        for (const message of inbox) post(...message);
        return 'computed';
      };
      const thread = {
        post(...message) {
          if (state.inbox) state.inbox.push(message);
          else if (!state.isSilent) post(...message);
        },
        crash: () => events.onExit('boom'),
        terminate() {
          state.isSilent = true;
          world.threads.delete(thread);
        },
      };
      world.threads.add(thread);
      return thread;
    },
  };
  return world;
}

module.exports = { createWorld };
