/**
 * Runs first in a SharedWorker that shared-worker.ts starts. It tells each page that it runs. The
 * page answers with the port that it has given its caller, and that one is then connected.
 */
export = function acceptPorts(): void {
  // WebKit does not mark its own `connect` events as trusted, so ours are known by their ports.
  const accepted = new WeakSet<MessagePort>();
  const onConnect = (event: Event) => {
    const line = (event as MessageEvent).ports[0]!;
    if (accepted.has(line)) return;
    event.stopImmediatePropagation();
    line.onmessage = ({ ports }) => {
      const port = ports[0]!;
      accepted.add(port);
      dispatchEvent(new MessageEvent('connect', { data: '', ports: [port], source: port }));
    };
    line.postMessage(0);
  };
  addEventListener('connect', onConnect, true);
};
