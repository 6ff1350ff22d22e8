/** Runs an asynchronous `start`, holds the messages and connections that arrive meanwhile, and replays them in order. */
export = function replay(start: () => unknown): unknown {
  // Documents and worklets have no early messages to lose.
  if (typeof importScripts !== 'function') return start();

  const scope = self as unknown as EventTarget & Record<string, unknown>;
  const listen = scope.addEventListener;
  const held: Event[] = [];
  const listening: Record<string, boolean> = {};
  let replaying: Event | undefined;

  const hold = (event: Event) => {
    if (event === replaying) return;
    event.stopImmediatePropagation();
    held.push(event);
  };
  const replayOldest = () => {
    // A copy, because Chromium never lets an event that was stopped propagate again.
    const event = held.shift()!;
    scope.dispatchEvent((replaying = new MessageEvent(event.type, event)));
  };

  scope.addEventListener('message', hold);
  scope.addEventListener('connect', hold);
  const watchListeners: typeof listen = (type, listener, options) => {
    listening[type] = true;
    listen.call(scope, type, listener, options);
  };
  scope.addEventListener = watchListeners;

  // A start that listens and does not end may be awaiting a message itself, so holding on could be a deadlock.
  const unblock = setInterval(() => {
    if (held[0] && (listening[held[0].type] || scope['on' + held[0].type])) replayOldest();
  }, 1000);

  const stopWatching = () => {
    clearInterval(unblock);
    if (scope.addEventListener === watchListeners) scope.addEventListener = listen;
  };
  const stopHolding = () => {
    scope.removeEventListener('message', hold);
    scope.removeEventListener('connect', hold);
  };
  // One task for each message, as from a real port: a handler's promises settle before the next one arrives.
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
      stopHolding();
      // A rejection would stay inside the worker; an exception fires `error` on the Worker.
      setTimeout(() => {
        throw error;
      });
    },
  );
};
