type Options = Transferable[] | StructuredSerializeOptions;

/**
 * A browser that refuses a worker's URL does not throw: it fires `error` later, when the caller
 * already has the worker. This holds that worker's messages, and returns a function to name the one
 * that really runs: itself, or another.
 */
export = function relay(worker: Worker): (running: Worker) => void {
  const waiting: (() => void)[] = [];

  worker.postMessage = (message: unknown, options?: Options) => {
    const transfer = (Array.isArray(options) ? options : options && options.transfer) || [];
    const copy = structuredClone({ message, transfer }, { transfer });
    waiting.push(() => worker.postMessage(copy.message, copy.transfer));
  };
  worker.terminate = () => waiting.push(() => worker.terminate());

  let refused = false;
  // Unlike a script that threw, one that did not load gives an event without a message.
  const hideRefusal = (event: Event) => {
    if (!event.isTrusted || (event as ErrorEvent).message) return;
    event.stopImmediatePropagation();
    refused = true;
  };
  worker.addEventListener('error', hideRefusal);

  const forward = (event: Event) => {
    if (!worker.dispatchEvent(new (event.constructor as typeof Event)(event.type, event)))
      event.preventDefault();
  };

  return (running) => {
    const methods = Object.getPrototypeOf(worker) as Worker;
    worker.postMessage = methods.postMessage.bind(running);
    worker.terminate = methods.terminate.bind(running);
    if (running === worker) {
      worker.removeEventListener('error', hideRefusal);
      if (refused) worker.dispatchEvent(new Event('error'));
    } else {
      ['message', 'messageerror', 'error'].forEach((type) =>
        running.addEventListener(type, forward),
      );
    }
    waiting.splice(0).forEach((action) => action());
  };
};
