// Puts the special values of a packet that has arrived back in their places.
import { globals, registry } from '../registry';
import type { Description, LoanDescription, WithFields } from './descriptions';
import { createError } from './errors';
import { contentsOf, SLOTS_INDEX, type Packet } from './packet';

/** Makes what this thread uses in the place of a value that has stayed on the other. */
export type Borrow = (description: LoanDescription) => unknown;

/** Gives the packet's contents. Values are filled only once all exist, as they may form cycles. */
export function unpack(packet: Packet, borrow: Borrow): unknown[] {
  const slots = packet[SLOTS_INDEX];
  if (slots) {
    const values = new Map<Description, unknown>();
    for (const { holder, key, description } of slots) {
      if (!values.has(description)) values.set(description, create(description, borrow));
      holder[key] = values.get(description);
    }
    values.forEach((value, description) => fill(value as object, description));
  }
  return contentsOf(packet);
}

function create(description: Description, borrow: Borrow): unknown {
  switch (description.type) {
    case 'error':
      return createError(description);
    case 'Map':
      return new Map();
    case 'Set':
      return new Set();
    case 'Buffer': {
      const { bytes } = description;
      const NodeBuffer = globals.Buffer as typeof Buffer | undefined;
      return NodeBuffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes;
    }
    case 'constructed':
      return Reflect.construct(globals[description.className] as typeof URL, [
        description.argument,
      ]);
    case 'TransformStream':
      return Object.create(TransformStream.prototype);
    case 'instance': {
      const registered = registry.classesByName?.get(description.className);
      if (!registered) throw new TypeError(`the class ${description.className} is not registered`);
      return registered.create(description, (data) => unpack(data, borrow)[0]);
    }
    default:
      return borrow(description);
  }
}

function fill(value: object, description: Description): void {
  if ('fields' in description) defineFields(value, description);
  else if (description.type === 'Map') {
    for (const entry of description.items) (value as Map<unknown, unknown>).set(...entry);
  } else if (description.type === 'Set') {
    for (const item of description.items) (value as Set<unknown>).add(item);
  }
}

function defineFields(object: object, { fields, enumerable }: WithFields): void {
  for (const key of Object.keys(fields)) {
    Object.defineProperty(object, key, {
      value: fields[key],
      writable: true,
      configurable: true,
      enumerable: enumerable?.includes(key) ?? true,
    });
  }
}
