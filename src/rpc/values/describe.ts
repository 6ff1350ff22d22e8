// Describes the special values of one packet.
import { globals, owners, registry, StandIn } from '../registry';
import type { Describe, Description, LentType } from './descriptions';
import { describeError } from './errors';
import { clone, isError, isNative, isPlain, lentTypeOf, mustMove, sourceOf, tagOf } from './kinds';

/**
 * Keeps a value for the other thread to use. A method comes with the `owner` that is its `this`.
 */
export type Lend = (type: LentType, value: object, owner?: object) => Description;

const ARROW_START = /^(async\s*)?(\(|[\w$]+\s*=>)/;

function usesOwner(value: object): boolean {
  const source = typeof value === 'function' ? sourceOf(value) : '';
  return /\b(this|super)\b/.test(source) && !ARROW_START.test(source);
}

/** A value that the packet holds twice gets one description, and so arrives as one. */
export function createDescribe(lend: Lend): Describe {
  const known = new Map<object, Description>();

  function describe(value: object): Description | undefined {
    const found = classify(value);
    if (typeof found === 'string') return lend(found, value);
    if (found?.type !== 'instance') return found;
    return registry.classesByName!.get(found.className)!.pack(found, () => createDescribe(lend));
  }

  return (value, holder) => {
    // One method in two objects has a `this` for each.
    if (usesOwner(value) && !Array.isArray(holder)) {
      return lend('function', value, owners.get(holder) ?? holder);
    }
    const description = known.get(value) ?? describe(value);
    if (description) known.set(value, description);
    return description;
  };
}

/**
 * Gives the way in which a special value is lent, or else its description. Throws for a value that
 * would arrive empty.
 */
export function classify(value: object): LentType | Description | undefined {
  if (value instanceof StandIn) return value.description;
  const lentType = lentTypeOf(value);
  const registered = lentType === 'remote' ? undefined : registry.findClassOf?.(value);
  if (registered) return registered.describe(value);
  return lentType ?? (isPlain(value) ? undefined : describeBuiltIn(value));
}

function describeBuiltIn(value: object): Description | undefined {
  if (isError(value)) return describeError(value);
  if ((globals.Buffer as typeof Buffer | undefined)?.isBuffer(value)) {
    const { buffer, byteOffset, length } = value as Buffer;
    return { type: 'Buffer', bytes: new Uint8Array(buffer, byteOffset, length) };
  }

  const className = tagOf(value);
  const Class = className !== 'Object' && globals[className];
  if (typeof Class !== 'function' || !(value instanceof Class)) {
    registry.checks?.onInstance(value);
    return undefined;
  }
  switch (className) {
    case 'TransformStream': {
      const { readable, writable } = value as TransformStream;
      return { type: className, fields: { readable, writable } };
    }
    case 'URL':
    case 'URLSearchParams':
      return { type: 'constructed', className, argument: String(value) };
    case 'Headers':
      return { type: 'constructed', className, argument: [...(value as Iterable<unknown>)] };
    default:
      checkCloneable(value, Class);
      return undefined;
  }
}

const cloneableClasses = new WeakSet<object>();

/** Node 20 writes many of the platform's classes in JavaScript, and clones those to `{}`. */
function checkCloneable(value: object, Class: object): void {
  if (cloneableClasses.has(Class) || mustMove(value)) return;
  if (!isNative(Class) && isPlain(clone(value))) {
    throw new TypeError(`a ${tagOf(value)} cannot be cloned`);
  }
  cloneableClasses.add(Class);
}
