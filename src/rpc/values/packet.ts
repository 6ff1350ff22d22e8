// What is posted between threads. It is a flat array, which clones faster than an object.
import type { Description } from './descriptions';

/** Marks our packets, so that all other messages are left to their own listeners. */
export const TAG = '~rpc';

export type Container = Record<PropertyKey, unknown>;

/**
 * Where a special value belongs. Cloning keeps identity, so `holder` is the one in the contents.
 */
export interface Slot {
  holder: Container;
  key: PropertyKey;
  description: Description;
}

export type Packet = [tag: typeof TAG, slots: Slot[] | undefined, ...contents: unknown[]];

export const SLOTS_INDEX = 1;

export const packetOf = (...contents: unknown[]): Packet => [TAG, undefined, ...contents];

export const contentsOf = (packet: Packet): unknown[] => packet.slice(SLOTS_INDEX + 1);
