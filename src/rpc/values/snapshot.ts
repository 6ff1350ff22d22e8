// Keeps a factory's arguments as they are now, for workers that start later.
import { transfers } from '../registry';
import { createDescribe, type Lend } from './describe';
import { clone, isObject, tagOf } from './kinds';
import { packAndPost } from './pack';
import { packetOf } from './packet';
import { unpack } from './unpack';

export interface Snapshot {
  /** Gives the arguments for one worker. */
  take(): unknown[];
  /** Whether the first worker uses something up, such as a canvas or a stream. */
  isSingleUse: boolean;
}

/** Data is copied. Functions, signals and remotes are kept, to be lent to each worker. */
export function takeSnapshot(args: unknown[]): Snapshot {
  const kept: object[] = [];
  let hasStream = false;
  const keep: Lend = (type, value, owner) => {
    hasStream ||= type === 'iterator' || type.endsWith('Stream');
    kept.push(owner ? (value as () => unknown).bind(owner) : value);
    return { type, handle: kept.length - 1 };
  };

  try {
    const { packet, moved } = packAndPost(
      packetOf(...args),
      () => createDescribe(keep),
      (packed, moving) => clone({ packet: packed, moved: moving }, moving),
    );
    const copies = unpack(packet, { create: ({ handle }) => kept[handle] });
    // Each worker can have a copy of a buffer, but whatever else has moved here must move on.
    const toMove = moved.filter((value) => tagOf(value) !== 'ArrayBuffer');
    const take = () => {
      if (toMove.length > 0) transfers.set(copies.find(isObject)!, toMove);
      return copies;
    };
    return { take, isSingleUse: hasStream || toMove.length > 0 };
  } catch {
    // Sending them fails in the same way, and that is reported as a failed start.
    return { take: () => args, isSingleUse: false };
  }
}
