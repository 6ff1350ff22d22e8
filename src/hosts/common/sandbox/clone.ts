// The structured clone. Node's would make objects of another realm, which fail `instanceof` and
// `toStrictEqual`.
import { types } from 'node:util';
import { MessageChannel, MessagePort } from 'node:worker_threads';

type Constructor = new (...args: unknown[]) => object;

const ERROR_NAMES = [
  'EvalError',
  'RangeError',
  'ReferenceError',
  'SyntaxError',
  'TypeError',
  'URIError',
];
/** These cannot change or are meant to be shared, so the same object will do. */
const PASSED_AS_IS =
  /^(Blob|File|FileList|CryptoKey|DOMException|SharedArrayBuffer|WebAssembly\.(Module|Memory))$/;

const tagOf = (value: object) => Object.prototype.toString.call(value).slice(8, -1);
const globalClass = (name: string) => (globalThis as unknown as Record<string, Constructor>)[name]!;

export function cloneError(message: string): Error {
  const DOMException = globalClass('DOMException');
  return DOMException
    ? (new DOMException(message, 'DataCloneError') as Error)
    : Object.assign(new Error(message), { name: 'DataCloneError' });
}

function isDetached(buffer: ArrayBuffer): boolean {
  try {
    return !new Uint8Array(buffer);
  } catch {
    return true;
  }
}

function detach(buffers: ArrayBuffer[]): void {
  const { port1 } = new MessageChannel();
  port1.postMessage(null, buffers);
  port1.close();
}

/** `move` gives what arrives in the place of a transferred object that is not a buffer. */
export function clone<Value>(
  root: Value,
  transfer: object[] = [],
  move = (value: object) => value,
): Value {
  if (new Set(transfer).size < transfer.length)
    throw cloneError('An object is in the transfer list twice.');
  const buffers = transfer.filter(types.isArrayBuffer);
  const others = transfer.filter((value) => !types.isArrayBuffer(value));
  if (buffers.some(isDetached))
    throw cloneError('An ArrayBuffer is detached and could not be transferred.');
  const fixed = others.find(
    (value) =>
      ArrayBuffer.isView(value) ||
      (/^(Object|Array)$/.test(tagOf(value)) && !(value instanceof MessagePort)),
  );
  if (fixed) throw cloneError(`A ${tagOf(fixed)} could not be transferred.`);

  const copies = new Map<unknown, unknown>(others.map((value) => [value, move(value)]));
  const copy = (value: unknown): unknown => {
    if (typeof value === 'function' || typeof value === 'symbol')
      throw cloneError(`${String(value)} could not be cloned.`);
    if (typeof value !== 'object' || value === null) return value;
    if (!copies.has(value)) {
      const shell = emptyCopy(value, copy);
      copies.set(value, shell);
      if (shell !== value) fill(shell, value, copy);
    }
    return copies.get(value);
  };
  const result = copy(root) as Value;
  if (buffers.length > 0) detach(buffers);
  return result;
}

function emptyCopy(value: object, copy: (value: unknown) => unknown): object {
  const tag = tagOf(value);
  if (types.isProxy(value)) throw cloneError('A Proxy could not be cloned.');
  // The files of happy-dom have no tag.
  if (PASSED_AS_IS.test(tag) || value instanceof Blob) return value;
  if (Array.isArray(value)) return new Array(value.length);
  if (types.isMap(value)) return new Map();
  if (types.isSet(value)) return new Set();
  if (types.isDate(value)) return new Date(value.getTime());
  if (types.isRegExp(value)) return new RegExp(value.source, value.flags);
  if (types.isBoxedPrimitive(value)) return Object(value.valueOf());
  if (types.isNativeError(value))
    return new (globalClass(ERROR_NAMES.includes(value.name) ? value.name : 'Error'))(
      value.message,
    );
  if (types.isArrayBuffer(value)) {
    if (isDetached(value)) throw cloneError('An ArrayBuffer is detached and could not be cloned.');
    const buffer = new ArrayBuffer(value.byteLength);
    new Uint8Array(buffer).set(new Uint8Array(value));
    return buffer;
  }
  if (ArrayBuffer.isView(value)) {
    return new (globalClass(tag))(
      copy(value.buffer),
      value.byteOffset,
      'length' in value ? value.length : value.byteLength,
    );
  }
  // A user's class may have a tag of its own. The platform's classes are globals of that name.
  if (tag === 'Object' || !(tag in globalThis || tag === 'Generator')) return {};
  throw cloneError(`A ${tag} could not be cloned.`);
}

function fill(shell: object, value: object, copy: (value: unknown) => unknown): void {
  const put = (key: string, member: unknown, enumerable: boolean) =>
    Object.defineProperty(shell, key, {
      value: member,
      enumerable,
      writable: true,
      configurable: true,
    });

  if (types.isMap(value))
    for (const [key, item] of value) (shell as Map<unknown, unknown>).set(copy(key), copy(item));
  else if (types.isSet(value)) for (const item of value) (shell as Set<unknown>).add(copy(item));
  else if (types.isNativeError(value)) {
    put('stack', value.stack, false);
    if ('cause' in value) put('cause', copy(value.cause), false);
  } else if (/^(Object|Array)$/.test(tagOf(shell))) {
    for (const [key, member] of Object.entries(value)) put(key, copy(member), true);
  }
}
