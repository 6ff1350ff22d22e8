import type { Path } from './protocol';
import { controls, type Control } from './registry';

/**
 * What `await`, JSON, Vue, React and Jest look for on any object. Taken for methods, they would
 * confuse them all.
 */
const PROBES = /^(then$|toJSON$|asymmetricMatch$|__v_|\$\$|@@)/;

async function* iterateResult(this: Promise<unknown>): AsyncGenerator<unknown> {
  return yield* (await this) as AsyncIterable<unknown>;
}

/**
 * The caller cannot know yet whether a result is a stream, so every call's promise can be iterated
 * too.
 */
export function streamable(call: Promise<unknown>, iterate = iterateResult): Promise<unknown> {
  (call as Promise<unknown> & AsyncIterable<unknown>)[Symbol.asyncIterator] = iterate;
  return call;
}

export function createRemote(control: Control): object {
  const ofRemote = (key: PropertyKey) => {
    if (key === Symbol.toPrimitive) return () => '[object Remote]';
    return key === Symbol.asyncDispose || key === Symbol.dispose ? control.stop : undefined;
  };

  /** Nobody here knows which members are functions and which are namespaces, so each is both. */
  function withMembers(target: object, path: Path): object {
    const members = new Map<string, object>();
    return new Proxy(target, {
      get(_, key) {
        // A method is still a function, with `bind`, `name` and the rest.
        if (path.length > 0 && key in target && key !== 'constructor') return target[key as never];
        if (typeof key === 'symbol') return path.length > 0 ? undefined : ofRemote(key);
        if (!members.has(key) && !PROBES.test(key)) {
          const inner = [...path, key];
          members.set(
            key,
            withMembers((...args: unknown[]) => control.invoke(inner, args), inner),
          );
        }
        return members.get(key);
      },
    });
  }

  // Frozen, so that Vue does not wrap it in a proxy of its own.
  const remote = withMembers(Object.freeze({}), []);
  controls.set(remote, control);
  return remote;
}
