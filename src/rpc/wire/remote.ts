import { controls, type Control } from './registry';

/** What `await`, JSON, Vue, React and Jest look for on any object. Taken for methods, they would confuse them all. */
const PROBES = /^(then$|toJSON$|asymmetricMatch$|__v_|\$\$|@@)/;

async function* iterateResult(this: Promise<unknown>): AsyncGenerator<unknown> {
  return yield* (await this) as AsyncIterable<unknown>;
}

/** The caller cannot know yet whether a result is a stream, so every call's promise can be iterated too. */
export function streamable(call: Promise<unknown>, iterate = iterateResult): Promise<unknown> {
  (call as Promise<unknown> & AsyncIterable<unknown>)[Symbol.asyncIterator] = iterate;
  return call;
}

export function createRemote(control: Control): object {
  const methods = new Map<string, unknown>();
  // Frozen, so that Vue does not wrap it in a proxy of its own.
  const remote = new Proxy(Object.freeze({}), {
    get(_, key) {
      if (typeof key === 'symbol') {
        if (key === Symbol.toPrimitive) return () => '[object Remote]';
        return key === Symbol.asyncDispose || key === Symbol.dispose ? control.stop : undefined;
      }
      if (!methods.has(key) && !PROBES.test(key)) methods.set(key, (...args: unknown[]) => control.invoke(key, args));
      return methods.get(key);
    },
  });
  controls.set(remote, control);
  return remote;
}
