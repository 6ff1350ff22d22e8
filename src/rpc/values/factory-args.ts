// Keeps a factory's arguments as they are now, for workers that start later.
import { transfers } from '../registry';
import { isObject, tagOf } from './kinds';
import { takeSnapshot } from './snapshot';

export interface FactoryArgs {
  /** Gives the arguments for one worker. */
  take(): unknown[];
  /** Whether the first worker uses something up, such as a canvas or a stream. */
  isSingleUse: boolean;
}

/** Each worker can have a copy of a buffer, but whatever else has moved here must move on. */
export const withoutBuffers = (moved: Iterable<Transferable>): Transferable[] =>
  [...moved].filter((value) => tagOf(value) !== 'ArrayBuffer');

/** `choose` gives what moves on to a worker, of all that has moved here. */
export function keepFactoryArgs(args: unknown[], choose = withoutBuffers): FactoryArgs {
  try {
    const { copy, moved, hasStream } = takeSnapshot(args);
    const toMove = choose(moved);
    const take = () => {
      if (toMove.length > 0) transfers.set(copy.find(isObject)!, toMove);
      return copy;
    };
    return { take, isSingleUse: hasStream || toMove.length > 0 };
  } catch {
    // Sending them fails in the same way, and that is reported as a failed start.
    return { take: () => args, isSingleUse: false };
  }
}
