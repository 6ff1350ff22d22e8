// What a worker on Node prints must reach the page before the worker or the process ends.
import { ignore } from '../failures';

/** A worker sends this ahead of a packet, if it has printed since the last one. */
export const PRINTED = 'printed';

/**
 * A worker's `stdout` passes on one write, and holds the others until the page has asked for more.
 * They are lost if the worker is blocked or terminated by then. This passes each on at once.
 */
export function printAtOnce(onPrint: () => void): void {
  for (const stream of [process.stdout, process.stderr]) {
    const passOn = stream._writev?.bind(stream);
    if (!passOn) continue;
    stream._writev = (chunks, done) => {
      passOn(chunks, ignore);
      onPrint();
      done();
    };
  }
}
