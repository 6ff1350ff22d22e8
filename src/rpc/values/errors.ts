// Structured clone would drop an error's own fields, and the class of one that has changed its
// name.
import { globals } from '../registry';
import type { Describe, ErrorDescription, Fields, WithFields } from './descriptions';
import { clone, isError, lentTypeOf, mustMove, tagOf } from './kinds';
import { packAndPost } from './pack';
import { packetOf } from './packet';

/** In a trial, whatever would be lent or moved is passed over. */
const passOver: Describe = (value) =>
  lentTypeOf(value) || isError(value) || mustMove(value)
    ? { type: 'function', handle: 0 }
    : undefined;

function canSend(read: () => unknown): boolean {
  try {
    const packet = packetOf(read());
    return (
      packAndPost(
        packet,
        () => passOver,
        (packed) => clone(packed),
      ) !== null
    );
  } catch {
    return false;
  }
}

/** For a value that explains a failure, its text is better than silence. */
export const sendable = (reason: unknown): unknown =>
  canSend(() => reason) ? reason : String(reason);

/** A failure must get through, so a field that cannot be sent is left behind. */
export function fieldsOfError(error: Error, getters: string[] = []): WithFields {
  const fields = Object.create(null) as Fields;
  const keys = ['name', 'message', 'stack', ...Object.getOwnPropertyNames(error), ...getters];
  for (const key of keys) {
    const read = () => error[key as never];
    if (canSend(read)) fields[key] = read();
  }
  return { fields, enumerable: Object.keys(error) };
}

const wasmClass = (name: string) =>
  (globals.WebAssembly as Record<string, ErrorConstructor | undefined> | undefined)?.[name];

function isBuiltIn({ constructor: Class }: object): boolean {
  // Users name classes of their own RuntimeError too, so there the name is not enough.
  const name = Class?.name;
  return /(Error|Exception)$/.test(name) && (name in globals || wasmClass(name) === Class);
}

export function describeError(error: Error): ErrorDescription {
  const getters: string[] = [];
  let className: string | undefined;
  let isDomException = false;

  let owner = Object.getPrototypeOf(error) as object;
  // The last prototype is that of all objects.
  for (; Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner) as object) {
    if (isBuiltIn(owner)) className ??= owner.constructor.name;
    isDomException ||= tagOf(owner) === 'DOMException';
    // A getter would not work on the copy, so its value becomes a field.
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (get) getters.push(key);
    }
  }
  return { type: 'error', className, isDomException, ...fieldsOfError(error, getters) };
}

export function createError({ className = '', isDomException, fields }: ErrorDescription): Error {
  const error = isDomException
    ? new DOMException(fields.message as string, fields.name as string)
    : new Error();
  const Class = (globals[className] ?? wasmClass(className)) as ErrorConstructor | undefined;
  return Class ? (Object.setPrototypeOf(error, Class.prototype) as Error) : error;
}
