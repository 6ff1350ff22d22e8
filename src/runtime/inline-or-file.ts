import type Relay from './relay';

/**
 * Starts a worker from its Blob URL, or from its file if a probe shows that a CSP forbids Blobs.
 */
export = function inlineOrFile(
  relay: typeof Relay,
  start: (url: string) => Worker,
  inlineUrl: string,
  probeUrl: string,
  fileUrl: string,
): Worker {
  let worker: Worker;
  try {
    worker = start(inlineUrl);
  } catch {
    // WebKit refuses at once.
    return start(fileUrl);
  }
  const settleOn = relay(worker);
  const probe = start(probeUrl);
  probe.onmessage = () => settleOn(worker);
  probe.onerror = () => settleOn(start(fileUrl));
  return worker;
};
