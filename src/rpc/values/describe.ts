// Describes the special values of one packet.
import { globals, registry } from '../registry';
import type { Describe, Description, LentType } from './descriptions';
import { describeError } from './errors';
import { isError, isPlain, lentTypeOf, tagOf } from './kinds';

/**
 * Keeps a value for the other thread to use. A method comes with the `owner` that is its `this`.
 */
export type Lend = (type: LentType, value: object, owner?: object) => Description;

const usesThis = (value: object) =>
  typeof value === 'function' && /\b(this|super)\b/.test(Function.toString.call(value));

/** A value that the packet holds twice gets one description, and so arrives as one. */
export function createDescribe(lend: Lend): Describe {
  const known = new Map<object, Description>();

  function describe(value: object): Description | undefined {
    const lentType = lentTypeOf(value);
    const registered = lentType === 'remote' ? undefined : registry.findClassOf?.(value);
    if (registered) return registered.describe(value, () => createDescribe(lend));
    if (lentType) return lend(lentType, value);
    return isPlain(value) ? undefined : describeBuiltIn(value);
  }

  return (value, holder) => {
    // One method in two objects has a `this` for each.
    if (usesThis(value) && !Array.isArray(holder)) return lend('function', value, holder);
    const description = known.get(value) ?? describe(value);
    if (description) known.set(value, description);
    return description;
  };
}

function describeBuiltIn(value: object): Description | undefined {
  if (isError(value)) return describeError(value);
  if ((globals.Buffer as typeof Buffer | undefined)?.isBuffer(value)) {
    const { buffer, byteOffset, length } = value as Buffer;
    return { type: 'Buffer', bytes: new Uint8Array(buffer, byteOffset, length) };
  }
  if (tagOf(value) === 'TransformStream') {
    const { readable, writable } = value as TransformStream;
    return { type: 'TransformStream', fields: { readable, writable } };
  }
  return undefined;
}
