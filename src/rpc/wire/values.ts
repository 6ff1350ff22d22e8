// Takes out of a message what structured clone cannot carry, and puts it back on the other side.
import type { Description, Message, Reference } from './protocol';
import { transfers } from './registry';

type Container = Reference[0];

const ONLY_TRANSFERABLE = ['MessagePort', 'OffscreenCanvas', 'ReadableStream', 'WritableStream', 'TransformStream'];

export const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

function mustMove(value: object): value is Transferable {
  return ONLY_TRANSFERABLE.some((name) => {
    const Class = (globalThis as Record<string, unknown>)[name];
    return Class && value instanceof (Class as typeof Object);
  });
}

// By the length of the prototype chain, which also holds for objects of other realms.
const isPlain = (value: object) =>
  Array.isArray(value) || !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

/** Never changes the caller's values. `describe` gives nothing for one that is not special. */
export function pack(
  message: Message,
  describe: (value: object) => Description | undefined,
): [Message, Transferable[]] {
  if (!message.some(isObject)) return [message, []];

  const root = message.slice() as Message;
  const copies = new Map<object, object>([[message, root]]);
  const descriptions = new Map<object, Description>();
  const references: Reference[] = [];
  const moving = new Set<Transferable>();

  // The map grows while it is read, so neither depth nor cycles are a danger.
  for (const copy of copies.values() as Iterable<Container>) {
    for (const key of Array.isArray(copy) ? copy.keys() : Object.keys(copy)) {
      const value = copy[key];
      if (!isObject(value)) continue;
      transfers.get(value)?.forEach((item) => moving.add(item));
      transfers.delete(value);

      const plain = isPlain(value);
      if (!plain && mustMove(value)) {
        moving.add(value);
        continue;
      }
      const description = descriptions.get(value) ?? describe(value);
      if (description) {
        descriptions.set(value, description);
        copies.set(description, description);
        references.push([copy, key, description]);
        copy[key] = 0;
      } else if (plain) {
        if (!copies.has(value)) copies.set(value, Array.isArray(value) ? value.slice() : { ...value });
        copy[key] = copies.get(value);
      }
    }
  }
  root[3] = references;
  return [references.length > 0 ? root : message, [...moving]];
}

/** `finish` runs once every value is in its place, for those that contain others. */
export function unpack(
  references: Reference[],
  create: (description: Description) => unknown,
  finish: (value: unknown, description: Description) => void,
): void {
  const created = new Map<Description, unknown>();
  for (const [holder, key, description] of references) {
    if (!created.has(description)) created.set(description, create(description));
    holder[key] = created.get(description);
  }
  created.forEach(finish);
}
