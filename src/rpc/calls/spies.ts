// Lets a test replace the methods of a remote, as `jest.spyOn` and `vi.spyOn` do. Elsewhere a remote
// is frozen, since an assignment to it would never reach the worker.
import type { Control, Path } from './call';
import { FUNCTION_MEMBERS, PROBED_NAMES } from './remote';

/** For the workers behind a remote, the objects that hold its spies, by their paths. */
const holdersOf = new WeakMap<object, Map<string, object>>();

const originals = new WeakSet<object>();

/** What `withOptions` gives has the spies of the remote that it was made from. */
function holderOf(control: Control, path: Path): object {
  const owner = (!control.isBroadcast && (control.workers ?? control.borrowed)) || control;
  const holders = holdersOf.get(owner) ?? new Map<string, object>();
  const key = JSON.stringify(path);
  if (!holders.has(key)) holders.set(key, path.length > 0 ? () => {} : {});
  holdersOf.set(owner, holders);
  return holders.get(key)!;
}

export function allowSpies(member: object, control: Control, path: Path): object {
  const isMethodName = (key: string | symbol): key is string =>
    typeof key === 'string' &&
    !PROBED_NAMES.test(key) &&
    !(path.length > 0 && FUNCTION_MEMBERS.test(key));
  // A spy is restored with the method that it has replaced, which has the limits of its own remote.
  const isOriginal = (value: unknown) => originals.has(value as object);

  const proxy = new Proxy(holderOf(control, path), {
    apply: (_holder, _this, args: unknown[]) =>
      Reflect.apply(member as () => unknown, undefined, args),
    get(holder, key): unknown {
      // Vue wraps an object that is not frozen in a proxy of its own, unless it is told not to.
      if (key === '__v_skip') return true;
      const spy: unknown =
        isMethodName(key) && Object.hasOwn(holder, key) && Reflect.get(holder, key);
      return spy && !isOriginal(spy) ? spy : Reflect.get(member, key);
    },
    // Vitest spies only on what an object says that it has.
    has: (_holder, key) => isMethodName(key) || key in member,
    defineProperty: (holder, key, descriptor) =>
      typeof (descriptor.value ?? descriptor.get) === 'function' &&
      Reflect.defineProperty(holder, key, descriptor),
  });
  originals.add(proxy);
  return proxy;
}
