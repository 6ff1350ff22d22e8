// Serves the methods of an object that stays on this thread: a factory's result, or what
// `byReference` has marked.
import { nameOf } from './errors';
import type { Path } from './protocol';
import { isObject, isPlain } from './values';

type Members = Record<string, unknown>;

/** What every object or function has is no part of an API. */
function memberOf(holder: unknown, key: string): unknown {
  const member = (holder as Members | undefined)?.[key];
  const isInherited = [Object, Function].some(
    ({ prototype }) => member === (prototype as Members)[key],
  );
  return isInherited || key === 'constructor' || key === '__proto__' ? undefined : member;
}

export function invokeMember(target: unknown, path: Path, args: unknown[]): unknown {
  let owner: unknown;
  let member = target;
  for (let depth = 0; depth < path.length; depth++) {
    // Only plain objects and modules are namespaces.
    owner = depth === 0 || (isObject(member) && isPlain(member)) ? member : undefined;
    member = memberOf(owner, path[depth]!);
  }
  if (typeof member !== 'function') throw new TypeError(`The worker has no method ${nameOf(path)}`);
  return member.apply(owner, args);
}
