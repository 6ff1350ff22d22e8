// Finds the special values in a packet, and gives a copy that has their descriptions in their
// place. The caller's values are never changed.
import { transfers } from '../registry';
import type { Describe, Description } from './descriptions';
import {
  checkDepth,
  collectionTypeOf,
  isObject,
  isOrdinary,
  isPlain,
  isRecord,
  mustMove,
} from './kinds';
import { SLOTS_INDEX, type Container, type Packet, type Slot } from './packet';
import { takeSnapshot } from './snapshot';

/** Where a container was found, and where it had been found before that. */
interface Place {
  holder: Container;
  key: PropertyKey;
  earlier?: Place;
}

/** A container with fewer values, such as a row, is cheaper to search again than to remember. */
const HEAVY = 32;

/** What lies deeper is searched from a list, so that neither a chain nor a cycle fills the stack. */
const MAX_RECURSION = 32;

/**
 * Packs a packet and gives it to `post`, which clones it. No engine clones a proxy, such as Vue's
 * state, and no script can recognize one. So if `post` throws, it gets a snapshot, which also lacks
 * the fields of errors that cannot be sent.
 */
export function packAndPost(
  packet: Packet,
  createDescribe: () => Describe,
  post: (packed: Packet, transfer: Transferable[]) => void,
  moving = new Set<Transferable>(),
): void {
  try {
    post(pack(packet, createDescribe(), moving), [...moving]);
  } catch (first) {
    try {
      const { copy, moved } = takeSnapshot(packet, moving);
      post(pack(copy, createDescribe(), moved), [...moved]);
    } catch (second) {
      // The engine may have blamed a proxy, but a refusal of ours names the true cause.
      const isSame = String(first) === String(second);
      // Only the second error has the place of the value.
      throw isSame || (first as Error | undefined)?.name === 'DataCloneError' ? second : first;
    }
  }
}

/** What is to be transferred is added to `moving`. */
export function pack(packet: Packet, describe: Describe, moving: Set<Transferable>): Packet {
  const deepContainers: { container: object; depth: number }[] = [];
  const toCopy = new Set<object>();
  const places = new Map<object, Place | undefined>();
  const descriptions = new Set<object>();
  const collections = new Map<object, Description>();
  let depth = 0;
  /** Many errors may share one cause, so what a description holds is remembered however light. */
  let openDescriptions = 0;

  /** Gives a value's weight: how many values it holds, or `HEAVY` if one of them may be special. */
  function visit(holder: Container, key: PropertyKey, value: unknown): number {
    return isObject(value) ? visitObject(holder, key, value) : 1;
  }

  function visitObject(holder: Container, key: PropertyKey, value: object): number {
    if (transfers.has(value)) {
      for (const item of transfers.get(value)!) moving.add(item);
      transfers.delete(value);
    }
    if (isOrdinary(value)) return visitContainer(holder, key, value);

    const description = describe(value, holder);
    if (description) {
      // A stream may be listed for transfer, but it is lent.
      moving.delete(value as Transferable);
      descriptions.add(description);
      openDescriptions++;
      visitContainer(holder, key, description);
      openDescriptions--;
      toCopy.add(description);
      return HEAVY;
    }
    if (mustMove(value)) moving.add(value);
    if (moving.has(value as Transferable)) return 1;
    const container = openCollection(value) ?? ((isPlain(value) || isRecord(value)) && value);
    return container ? visitContainer(holder, key, container) : 1;
  }

  /** A `Map` or `Set` is searched as its description, which is sent only if it has to be. */
  function openCollection(value: object): Description | undefined {
    const type = collectionTypeOf(value);
    if (type && !collections.has(value)) {
      const description = { type, items: [...(value as Set<never>)] } as Description;
      collections.set(value, description);
      descriptions.add(description);
    }
    return collections.get(value);
  }

  function visitContainer(holder: Container, key: PropertyKey, container: object): number {
    let weight = HEAVY;
    if (!places.has(container)) {
      if (depth < MAX_RECURSION) weight = search(container as Container);
      else searchDeep(container);
    }
    if (openDescriptions > 0) weight = HEAVY;
    if (weight >= HEAVY) places.set(container, { holder, key, earlier: places.get(container) });
    return weight;
  }

  /** The latest container is searched first, so that a value without an end is soon too deep. */
  function searchDeep(container: object): void {
    checkDepth(depth);
    places.set(container, undefined);
    deepContainers.push({ container, depth });
    if (depth > MAX_RECURSION) return;
    for (let next; (next = deepContainers.pop());) {
      depth = next.depth;
      search(next.container as Container);
    }
    depth = MAX_RECURSION;
  }

  function search(container: Container): number {
    depth++;
    const weight = Array.isArray(container) ? searchItems(container) : searchKeys(container, 0);
    depth--;
    return weight + 1;
  }

  /** Listing the keys of a long array is slow, but so is counting through a sparse one. */
  function searchItems(array: Container & unknown[]): number {
    let weight = 0;
    for (let index = 0; index < array.length; index++) {
      const item = array[index];
      if (item === undefined && !(index in array)) return weight + searchKeys(array, index);
      weight += visit(array, index, item);
    }
    return weight;
  }

  /** Unlike `Object.keys`, this makes no array for each row. It passes over the first keys. */
  function searchKeys(container: Container, toPassOver: number): number {
    let weight = 0;
    for (const key in container) {
      if (toPassOver > 0) toPassOver--;
      else if (Object.prototype.hasOwnProperty.call(container, key))
        weight += visit(container, key, container[key]);
    }
    return weight;
  }

  search(packet as unknown as Container);
  return toCopy.size > 0 ? copyPaths(packet, toCopy, places, descriptions) : packet;
}

/** Copies only the containers on the way to `ends`. All else is cloned as it would be by itself. */
function copyPaths(
  packet: Packet,
  ends: Set<object>,
  places: Map<object, Place | undefined>,
  descriptions: Set<object>,
): Packet {
  const copies = new Map<object, Container>();
  const slots: Slot[] = [];

  function copyOf(original: object): Container {
    if (!copies.has(original)) {
      const copy = Array.isArray(original)
        ? Object.assign(Array(original.length), original)
        : { ...original };
      copies.set(original, copy as Container);
    }
    return copies.get(original)!;
  }

  ends.forEach(copyOf);
  // The map grows while it is read, up to the packet itself.
  for (const [original, copy] of copies) {
    for (let place = places.get(original); place; place = place.earlier) {
      const { key } = place;
      const holder = copyOf(place.holder);
      holder[key] = copy;
      if (descriptions.has(original)) slots.push({ holder, key, description: copy as never });
    }
  }
  copyOf(packet)[SLOTS_INDEX] = slots;
  return copyOf(packet) as unknown as Packet;
}
