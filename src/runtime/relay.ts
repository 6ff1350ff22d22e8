type AnyWorker = Worker | SharedWorker;
type Options = Transferable[] | StructuredSerializeOptions;

/**
 * A browser that refuses a worker's URL does not throw: it fires `error` later, when the caller
 * already has the worker. This holds that worker's messages, and returns a function to name the one
 * that really runs: itself, or another.
 */
export = function relay(worker: AnyWorker): (running: AnyWorker) => void {
  const endOf = (which: AnyWorker) =>
    ('port' in which ? which.port : which) as Worker & MessagePort;
  const end = endOf(worker);
  const stop = 'port' in worker ? 'close' : 'terminate';
  const waiting: (() => void)[] = [];

  end.postMessage = (message: unknown, options?: Options) => {
    const transfer = (Array.isArray(options) ? options : options && options.transfer) || [];
    const copy = structuredClone({ message, transfer }, { transfer });
    waiting.push(() => end.postMessage(copy.message, copy.transfer));
  };
  end[stop] = () => waiting.push(() => end[stop]());

  let refused = false;
  // Unlike a script that threw, one that did not load gives an event without a message.
  const hideRefusal = (event: Event) => {
    if (!event.isTrusted || (event as ErrorEvent).message) return;
    event.stopImmediatePropagation();
    refused = true;
  };
  worker.addEventListener('error', hideRefusal);

  const forward = (from: EventTarget, to: EventTarget, type: string) =>
    from.addEventListener(type, (event) => {
      if (!to.dispatchEvent(new (event.constructor as typeof Event)(type, event)))
        event.preventDefault();
    });

  return (running) => {
    const runningEnd = endOf(running);
    const methods = Object.getPrototypeOf(end) as typeof end;
    end.postMessage = methods.postMessage.bind(runningEnd);
    end[stop] = methods[stop].bind(runningEnd);
    if (running === worker) {
      worker.removeEventListener('error', hideRefusal);
      if (refused) worker.dispatchEvent(new Event('error'));
    } else {
      forward(runningEnd, end, 'message');
      forward(runningEnd, end, 'messageerror');
      forward(running, worker, 'error');
    }
    waiting.splice(0).forEach((action) => action());
  };
};
