type Listener = EventListenerOrEventListenerObject | null;
type Options = boolean | AddEventListenerOptions | undefined;

/**
 * Runs an asynchronous `start`, holds the messages and connections that arrive meanwhile, and
 * replays them in order.
 */
export = function replay(start: () => unknown): unknown {
  // Documents and worklets have no early messages to lose.
  if (typeof importScripts !== 'function') return start();

  const TYPES = ['message', 'messageerror', 'connect'];
  const scope = self as unknown as EventTarget & Record<string, unknown>;
  const add = scope.addEventListener;
  const remove = scope.removeEventListener;
  const held: MessageEvent[] = [];
  let listening: { type: string; listener: Listener; options: AddEventListenerOptions }[] = [];
  let replaying: Event | undefined;

  const hold = (event: Event) => {
    if (event === replaying) return;
    event.stopImmediatePropagation();
    held.push(event as MessageEvent);
  };
  const replayOldest = () => {
    const event = held.shift()!;
    // A copy, because Chromium never lets an event that was stopped propagate again. It would make
    // `undefined` null.
    replaying = Object.defineProperty(new MessageEvent(event.type, event as Event), 'data', {
      value: event.data,
    });
    listening = listening.filter(({ type, options }) => type !== event.type || !options.once);
    scope.dispatchEvent(replaying);
  };
  // Capturing listeners go first, so this must be one to be ahead of the worker's.
  TYPES.forEach((type) => add.call(scope, type, hold, true));

  const read = (options: Options) =>
    (Object(options) === options ? options : { capture: options }) as AddEventListenerOptions;
  const noteAdded: typeof add = (type, listener, options) => {
    listening.push({ type, listener, options: read(options) });
    add.call(scope, type, listener, options);
  };
  const noteRemoved: typeof remove = (type, listener, options) => {
    listening = listening.filter(
      (each) =>
        each.type !== type ||
        each.listener !== listener ||
        !each.options.capture !== !read(options).capture,
    );
    remove.call(scope, type, listener, options);
  };
  scope.addEventListener = noteAdded;
  scope.removeEventListener = noteRemoved;

  // A start that listens and does not end may be awaiting a message itself, so holding on could be
  // a deadlock.
  const isAwaited = ({ type }: Event) =>
    scope['on' + type] ||
    listening.some((each) => each.type === type && !each.options.signal?.aborted);
  const unblock = setInterval(() => held.some(isAwaited) && replayOldest(), 1000);

  const stopWatching = () => {
    clearInterval(unblock);
    if (scope.addEventListener === noteAdded) scope.addEventListener = add;
    if (scope.removeEventListener === noteRemoved) scope.removeEventListener = remove;
  };
  const stopHolding = () => TYPES.forEach((type) => remove.call(scope, type, hold, true));
  // One task for each message, as from a real port: a handler's promises settle before the next one
  // arrives.
  const drain = () => {
    if (!held.length) return stopHolding();
    const channel = new MessageChannel();
    channel.port1.onmessage = () => {
      channel.port1.close();
      replayOldest();
      drain();
    };
    channel.port2.postMessage(0);
  };

  return new Promise((resolve) => resolve(start())).then(
    () => {
      stopWatching();
      drain();
    },
    (error: unknown) => {
      stopWatching();
      // A rejection would stay inside the worker; an exception fires `error` on the Worker. The
      // messages follow it, as they do when a script fails at once.
      setTimeout(() => {
        drain();
        throw error;
      });
    },
  );
};
