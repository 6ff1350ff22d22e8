// Takes out of a message what structured clone cannot carry, and puts it back on the other side.
import { Field, TAG, type Description, type Message, type Reference } from './protocol';
import { globals, transfers, type Describe } from './registry';

type Container = Reference[0];
/** Where a container was found, and where it had been found before that. */
type Place = [holder: Container, key: PropertyKey, earlier: Place | undefined];

const ONLY_TRANSFERABLE = [
  'MessagePort',
  'OffscreenCanvas',
  'ReadableStream',
  'WritableStream',
  'TransformStream',
];

/**
 * A container with fewer values than this, such as a row, is cheaper to search again than to
 * remember.
 */
const HEAVY = 32;
/**
 * What lies deeper is remembered and searched later, so that neither a long chain nor a cycle
 * overflows the stack.
 */
const MAX_DEPTH = 8;

/** Replaced where there is no `structuredClone`. */
export const cloning = {
  clone: (message: unknown, transfer?: Transferable[]): unknown =>
    structuredClone(message, { transfer }),
};

export const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

export function mustMove(value: object): value is Transferable {
  return ONLY_TRANSFERABLE.some((name) => {
    const Class = globals[name];
    return Class && value instanceof (Class as typeof Object);
  });
}

export const isPlain = (value: object): boolean =>
  Array.isArray(value) ||
  Object.getPrototypeOf(value) === Object.prototype ||
  // This is slower, and also holds for objects of other realms.
  !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

/** A message that only carries one value. */
export const envelope = (value: unknown): Message => [TAG, 0, 0, 0, value];

/** Never changes the caller's values. `describe` gives nothing for one that is not special. */
export function pack(message: Message, describe: Describe): [Message, Transferable[]] {
  if (!message.some(isObject)) return [message, []];

  const toSearch = new Set<object>([message]);
  const places = new Map<object, Place>();
  const references: Reference[] = [];
  const moving = new Set<Transferable>();
  let depth = 0;

  /**
   * Gives a value's weight: how many values it holds, or `HEAVY` if it may lead to a special one.
   */
  function visit(holder: Container, key: PropertyKey): number {
    const value = holder[key];
    return isObject(value) ? visitObject(holder, key, value) : 1;
  }

  function visitObject(holder: Container, key: PropertyKey, value: object): number {
    if (transfers.has(value)) {
      for (const item of transfers.get(value)!) moving.add(item);
      transfers.delete(value);
    }

    const description = describe(value, holder);
    if (description) {
      toSearch.add(description);
      references.push([holder, key, description]);
      return HEAVY;
    }
    if (!isPlain(value)) {
      if (mustMove(value)) moving.add(value);
      return 1;
    }
    let weight = HEAVY;
    if (!places.has(value)) {
      if (depth < MAX_DEPTH) weight = search(value as Container);
      else toSearch.add(value);
    }
    if (weight >= HEAVY) places.set(value, [holder, key, places.get(value)]);
    return weight;
  }

  function search(container: Container): number {
    let weight = 1;
    let index = 0;
    const isArray = Array.isArray(container);
    depth++;
    // Listing the keys of a long array is slow, but so is counting through a sparse one.
    if (isArray) while (index in container) weight += visit(container, index++);
    if (!isArray || index < container.length) {
      // Unlike `Object.keys`, this makes no array for each row. The first `index` keys have just
      // been visited.
      for (const key in container) {
        if (index-- < 1 && {}.hasOwnProperty.call(container, key)) weight += visit(container, key);
      }
    }
    depth--;
    return weight;
  }

  // The set grows while it is read.
  for (const container of toSearch) search(container as Container);
  return [
    references.length > 0 ? withoutSpecials(message, references, places) : message,
    [...moving],
  ];
}

/**
 * Copies only the containers on the way to a special value. All else is cloned just as it would be
 * without one.
 */
function withoutSpecials(
  message: Message,
  references: Reference[],
  places: Map<object, Place>,
): Message {
  const copies = new Map<object, Container>();
  const copyOf = (value: object) => {
    if (!copies.has(value)) {
      copies.set(
        value,
        Array.isArray(value) ? Object.assign(Array(value.length), value as never) : { ...value },
      );
    }
    return copies.get(value)!;
  };
  for (const [holder, key] of references) copyOf(holder)[key] = 0;
  for (const [original, copy] of copies) {
    for (let place = places.get(original); place; place = place[2])
      copyOf(place[0])[place[1]] = copy;
  }
  copyOf(message)[Field.References] = references.map(([holder, key, description]) => [
    copyOf(holder),
    key,
    copies.get(description) ?? description,
  ]);
  return copyOf(message) as unknown as Message;
}

/**
 * Gives the first value of the payload. `finish` runs once every value is in its place, for those
 * that hold others.
 */
export function unpack(
  message: Message,
  create: (description: Description) => unknown,
  finish: (value: unknown, description: Description) => void,
): unknown {
  const references = message[Field.References];
  if (references) {
    const created = new Map<Description, unknown>();
    for (const [holder, key, description] of references) {
      if (!created.has(description)) created.set(description, create(description));
      holder[key] = created.get(description);
    }
    created.forEach(finish);
  }
  return message[Field.Payload];
}
