// Structured clone would drop an error's own fields, and the class of one that has changed its
// name.
import { globals } from '../registry';
import type { ErrorDescription, Fields, WithFields } from './descriptions';
import { isNative, tagOf } from './kinds';

export function fieldsOfError(error: Error, getters: string[] = []): WithFields {
  const fields = Object.create(null) as Fields;
  const keys = ['name', 'message', 'stack', ...Object.getOwnPropertyNames(error), ...getters];
  for (const key of new Set(keys)) {
    try {
      fields[key] = error[key as never];
    } catch {
      // A failure must get through, even if one of its getters throws.
    }
  }
  return { fields, enumerable: Object.keys(error) };
}

const wasmClass = (name: string) =>
  (globals.WebAssembly as Record<string, ErrorConstructor | undefined> | undefined)?.[name];

/** A name is not enough, since users name classes of their own `TimeoutError` or `RuntimeError`. */
function isBuiltIn({ constructor: Class }: object): boolean {
  const name = Class?.name;
  const namesake = /(Error|Exception)$/.test(name) && (globals[name] ?? wasmClass(name));
  // Under Jest, Node's own errors have the classes of another realm.
  return Boolean(namesake) && (namesake === Class || isNative(Class));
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
