import type StandIn from './stand-in';

/** Starts a worker from its Blob URL, or from its file if a probe shows that a CSP forbids Blobs. */
export = function inlineOrFile(
  standIn: typeof StandIn,
  start: (url: string) => Worker,
  inlineUrl: string,
  probeUrl: string,
  fileUrl: string,
): Worker {
  const worker = start(inlineUrl);
  const settleOn = standIn(worker);
  const probe = start(probeUrl);
  probe.onmessage = () => settleOn(worker);
  probe.onerror = () => settleOn(start(fileUrl));
  return worker;
};
