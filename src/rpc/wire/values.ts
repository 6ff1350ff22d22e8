// Takes out of a message what structured clone cannot carry, and puts it back on the other side.
import { Field, TAG, type Description, type Message, type Reference } from './protocol';
import { transfers, type Describe } from './registry';

type Container = Reference[0];
/** Where a container was found, and where it had been found before that. */
type Place = [holder: Container, key: PropertyKey, earlier: Place | undefined];

const ONLY_TRANSFERABLE = ['MessagePort', 'OffscreenCanvas', 'ReadableStream', 'WritableStream', 'TransformStream'];

/** Replaced where there is no `structuredClone`. */
export const cloning = {
  clone: (message: unknown, transfer?: Transferable[]): unknown => structuredClone(message, { transfer }),
};

export const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

export function mustMove(value: object): value is Transferable {
  return ONLY_TRANSFERABLE.some((name) => {
    const Class = (globalThis as Record<string, unknown>)[name];
    return Class && value instanceof (Class as typeof Object);
  });
}

// By the length of the prototype chain, which also holds for objects of other realms.
export const isPlain = (value: object): boolean =>
  Array.isArray(value) || !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

/** A message that only carries one value. */
export const envelope = (value: unknown): Message => [TAG, 0, 0, 0, value];

/** Never changes the caller's values. `describe` gives nothing for one that is not special. */
export function pack(message: Message, describe: Describe): [Message, Transferable[]] {
  if (!message.some(isObject)) return [message, []];

  const containers = new Map<object, Place | undefined>([[message, undefined]]);
  const references: Reference[] = [];
  const moving = new Set<Transferable>();

  function visit(holder: Container, key: PropertyKey): void {
    const value = holder[key];
    if (!isObject(value)) return;
    transfers.get(value)?.forEach((item) => moving.add(item));
    transfers.delete(value);

    const description = describe(value, holder);
    if (description) {
      containers.set(description, undefined);
      references.push([holder, key, description]);
    } else if (isPlain(value)) containers.set(value, [holder, key, containers.get(value)]);
    else if (mustMove(value)) moving.add(value);
  }

  // The map grows while it is read, so neither depth nor cycles are a danger.
  for (const container of containers.keys() as Iterable<Container>) {
    // Listing the keys of a long array is slow, but so is counting through a sparse one.
    let index = 0;
    const isArray = Array.isArray(container);
    if (isArray) while (index in container) visit(container, index++);
    if (!isArray || index < container.length)
      for (const key of Object.keys(container).slice(index)) visit(container, key);
  }
  return [references.length > 0 ? withoutSpecials(message, references, containers) : message, [...moving]];
}

/** Copies only the containers on the way to a special value. All else is cloned just as it would be without one. */
function withoutSpecials(message: Message, references: Reference[], places: Map<object, Place | undefined>): Message {
  const copies = new Map<object, Container>();
  const copyOf = (value: object) => {
    if (!copies.has(value)) {
      copies.set(value, Array.isArray(value) ? Object.assign(Array(value.length), value as never) : { ...value });
    }
    return copies.get(value)!;
  };
  for (const [holder, key] of references) copyOf(holder)[key] = 0;
  for (const [original, copy] of copies) {
    for (let place = places.get(original); place; place = place[2]) copyOf(place[0])[place[1]] = copy;
  }
  copyOf(message)[Field.References] = references.map(([holder, key, description]) => [
    copyOf(holder),
    key,
    copies.get(description) ?? description,
  ]);
  return copyOf(message) as unknown as Message;
}

/** Gives the first value of the payload. `finish` runs once every value is in its place, for those that hold others. */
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
