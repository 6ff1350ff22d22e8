// Serves the methods of an object that stays on this thread: a factory's result, or what
// `byReference` has marked.
import type { Path } from '../calls/call';
import { FUNCTION_MEMBERS } from '../calls/remote';
import { nameOf, PREFIX } from '../failures';
import { isObject, isPlain, tagOf } from '../values/kinds';

type Members = Record<string, unknown>;

/** What every object or function has is no part of an API. */
function memberOf(holder: unknown, key: string): unknown {
  if (!isObject(holder) || key === 'constructor' || key === '__proto__') return undefined;
  const member = (holder as Members)[key];
  const isInherited = [Object, Function].some(
    // Reading `caller` from the prototype of functions would throw.
    ({ prototype }) => member === Object.getOwnPropertyDescriptor(prototype, key)?.value,
  );
  return isInherited ? undefined : member;
}

export function invokeMember(target: unknown, path: Path, args: unknown[]): unknown {
  let owner: unknown;
  let member = target;
  for (const key of path) {
    owner = member;
    member = memberOf(owner, key);
  }
  if (typeof member !== 'function') throw new TypeError(`The worker has no method ${nameOf(path)}`);
  return Reflect.apply(member, owner, args);
}

/** The search for namespaces keeps to plain objects and modules. */
const isNamespace = (value: unknown): value is Members => isObject(value) && isPlain(value);

/** A module may export large data too, so the search for namespaces stops after this many. */
const MOST_NAMESPACES = 200;

/** Gives the members of a namespace, without running the user's getters. */
function membersOf(namespace: object): [string, unknown][] {
  try {
    // The getters of a module are webpack's.
    if (tagOf(namespace) === 'Module') return Object.entries(namespace);
    const descriptors = Object.entries(Object.getOwnPropertyDescriptors(namespace));
    return descriptors.map(([key, { value }]) => [key, value]);
  } catch {
    // A module's getter may lead to one of the user's. This search must never fail a start.
    return [];
  }
}

/**
 * On a remote, `socket.bind` is the `bind` of a function, as the page cannot know that `socket` is
 * a namespace. No call ever arrives, so only a look at the factory's result can show the mistake.
 */
export function warnOfHiddenMethods(result: unknown): void {
  const paths = new Map<object, Path>(isObject(result) ? [[result, []]] : []);
  // The map grows while it is read.
  for (const [namespace, path] of paths) {
    for (const [key, member] of membersOf(namespace)) {
      const isHidden = typeof member === 'function' && FUNCTION_MEMBERS.test(key);
      // The result's own methods can have any name, and CommonJS repeats them under `default`.
      if (isHidden && member !== (result as Members)[key]) {
        const method = nameOf([...path, key]);
        console.warn(`${PREFIX} a remote cannot reach ${method}. Give it another name.`);
      }
      const isNew = isNamespace(member) && !Array.isArray(member) && !paths.has(member);
      if (isNew && paths.size < MOST_NAMESPACES) paths.set(member, [...path, key]);
    }
  }
}
