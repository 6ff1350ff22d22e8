// Tells of a borrowed value whether it is being sent back to where it came from.
import { WorkerTerminatedError } from '../failures';
import { controls } from '../registry';
import type { Description } from '../values/descriptions';
import type { Connection } from './connection';

/**
 * A function or a reference goes home as the original. A reference would be no original on a
 * sibling of its worker.
 */
export function describeHome(value: object, connection: Connection): Description | undefined {
  const { borrowed, isRemote } = controls.get(value) ?? {};
  const home = borrowed?.connection;
  if (home === connection) return { type: 'home', handle: borrowed!.handle };
  if (!isRemote || !home?.family) return undefined;
  if (home.error) {
    throw new WorkerTerminatedError('it is a reference into a worker that has ended');
  }
  if (home.family === connection.family)
    throw new TypeError('it is a reference into another worker');
  return undefined;
}
