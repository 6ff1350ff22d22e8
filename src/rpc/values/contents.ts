// One level of a value, as structured clone reads it: what it holds, and how to make another.
import { globals } from '../registry';
import { collectionTypeOf, isPlain, isRecord, tagOf } from './kinds';
import type { Container } from './packet';

export interface Contents {
  type: 'object' | 'array' | 'Map' | 'Set' | 'view';
  /** The names of the values. A collection, a view and an array without holes need none. */
  keys?: string[];
  values: unknown[];
}

/** Gives nothing for an object that only the platform can look into, such as a Blob or a Date. */
export function readContents(value: object): Contents | undefined {
  if (Array.isArray(value)) return readArray(value);
  if (ArrayBuffer.isView(value)) {
    const { buffer, byteOffset, byteLength, length = byteLength } = value as Uint8Array;
    return { type: 'view', values: [buffer, byteOffset, length] };
  }
  if (!isPlain(value)) {
    const type = collectionTypeOf(value);
    const items = type && [...(value as Set<unknown>)];
    if (items) return { type, values: type === 'Map' ? items.flat() : items };
    if (!isRecord(value)) return undefined;
  }
  return { type: 'object', keys: Object.keys(value), values: Object.values(value) };
}

/** Listing the keys of a long array is slow, so that is done only if it may have holes or names. */
function readArray(array: unknown[]): Contents {
  const values = Object.values(array);
  if (values.length === array.length && !array.includes(undefined))
    return { type: 'array', values };
  return {
    type: 'array',
    keys: [...Object.keys(array), 'length'],
    values: [...values, array.length],
  };
}

const CREATE_EMPTY = {
  object: () => ({}),
  array: () => [],
  Map: () => new Map(),
  Set: () => new Set(),
};

export const createEmpty = (type: keyof typeof CREATE_EMPTY): object => CREATE_EMPTY[type]();

/** Gives a view of the same kind as `original`, which for Node's `Buffer` is a subclass. */
export function createView(original: object, values: unknown[]): object {
  const view = Reflect.construct(globals[tagOf(original)] as typeof DataView, values) as object;
  return Object.setPrototypeOf(view, Object.getPrototypeOf(original) as object) as object;
}

export function fill(copy: object, { type, keys, values }: Contents): void {
  values.forEach((value, index) => {
    const key = keys?.[index] ?? index;
    if (type === 'Set') (copy as Set<unknown>).add(value);
    else if (type === 'Map') {
      if (index % 2 === 1) (copy as Map<unknown, unknown>).set(values[index - 1], value);
    } else if (key === '__proto__') {
      // An assignment would change the prototype.
      Object.defineProperty(copy, key, { value, writable: true, enumerable: true });
    } else (copy as Container)[key] = value;
  });
}
