// Tells apart the values that cross threads in different ways.
import { controls, globals, registry } from '../registry';
import type { LentType } from './descriptions';

export const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

/** Unlike `instanceof`, a tag also holds for objects of other realms, as under Jest. */
export const tagOf = (value: object): string => ({}).toString.call(value).slice(8, -1);

export function isPlain(value: object): boolean {
  if (Array.isArray(value)) return true;
  const prototype = Object.getPrototypeOf(value) as object | null;
  // The last test is the slowest, and holds for objects of other realms.
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/** A quick test for most of what is sent: an object or array literal that is nothing special. */
export function isOrdinary(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const isLiteral = prototype === Object.prototype || prototype === Array.prototype;
  return isLiteral && !(Symbol.asyncIterator in value) && !controls.has(value);
}

/**
 * Whether an object that is not plain is copied as its fields, as an instance of the user's class
 * is. One without fields may be the platform's, which has its state elsewhere.
 */
export function isRecord(value: object): boolean {
  const tag = tagOf(value);
  return (tag === 'Object' || !(tag in globals)) && Object.keys(value).length > 0;
}

export function collectionTypeOf(value: object): 'Map' | 'Set' | undefined {
  const tag = value instanceof Map ? 'Map' : value instanceof Set ? 'Set' : tagOf(value);
  return tag === 'Map' || tag === 'Set' ? tag : undefined;
}

export const sourceOf = (value: object): string => Function.toString.call(value);

export const isNative = (Class: object): boolean => /\[native code]\s*}\s*$/.test(sourceOf(Class));

/** Structured clone fails long before this, but only once the search for special values has ended. */
const MAX_DEPTH = 10_000;

export function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  throw new RangeError('it is too deep, or has a getter that makes a new object each time');
}

export const isError = (value: object): value is Error =>
  value instanceof Error || /Error|DOMException/.test(tagOf(value));

/** These cannot be cloned, so they move without being asked to. */
export const mustMove = (value: object): value is Transferable =>
  ['MessagePort', 'OffscreenCanvas'].some(
    (name) => globals[name] && value instanceof (globals[name] as typeof Object),
  );

/** For a value that stays on its thread, what the other thread gets in its place. */
export function lentTypeOf(value: object): LentType | undefined {
  if (typeof value === 'function') return 'function';
  if (controls.get(value)?.isRemote) return 'remote';
  const isIterable = Symbol.asyncIterator in value;
  if (isPlain(value)) return isIterable ? 'iterator' : undefined;

  const tag = tagOf(value);
  if (tag === 'AbortSignal') return tag;
  if (tag === 'ReadableStream' || tag === 'WritableStream') {
    if ((value as ReadableStream).locked) throw new TypeError(`the ${tag} is locked`);
    return tag;
  }
  if (Symbol.iterator in value && typeof (value as Partial<Generator>).next === 'function') {
    return 'iterator';
  }
  // An iterable class of the platform, such as a directory handle, is the platform's to clone.
  const PlatformClass = globals[tag] as { prototype?: Partial<AsyncIterable<unknown>> } | undefined;
  return isIterable && !PlatformClass?.prototype?.[Symbol.asyncIterator] ? 'iterator' : undefined;
}

export const clone = <Value>(value: Value, transfer?: Transferable[]): Value =>
  registry.clone ? registry.clone(value, transfer) : structuredClone(value, { transfer });
