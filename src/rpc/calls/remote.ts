import { controls, registry } from '../registry';
import { makeCall, type Control, type Path, type Send } from './call';

/** `await`, JSON, Vue, React and Jest look for these on any object. Methods would confuse them. */
export const PROBED_NAMES = /^(then$|toJSON$|asymmetricMatch$|__v_|\$\$|@@)/;

/** A method is still a function, and keeps these members of one. */
export const FUNCTION_MEMBERS = /^(name|length|call|apply|bind)$/;

export function createRemote(given: Control): object {
  const control = { ...given, isRemote: true };
  const call = control.makeCall ?? makeCall;
  const send: Send = (made) => {
    control.watch?.(made);
    control.send(made);
  };

  function symbolMember(key: symbol, isMethod: boolean): unknown {
    if (key === Symbol.toPrimitive) return () => '[object Remote]';
    const isDisposer = key === Symbol.asyncDispose || key === Symbol.dispose;
    return isDisposer && !isMethod ? () => control.stop() : undefined;
  }

  // This side cannot know which members are functions and which are namespaces, so each is both.
  const createMember = (path: Path) =>
    withMembers((...args: unknown[]) => call(send, path, args), path);

  function withMembers(target: object, path: Path): object {
    const isMethod = path.length > 0;
    const members = new Map<string, object>();
    const proxy = new Proxy(target, {
      get(_target, key) {
        if (typeof key === 'symbol') return symbolMember(key, isMethod);
        if (isMethod && FUNCTION_MEMBERS.test(key)) return target[key as never];
        if (!members.has(key) && !PROBED_NAMES.test(key)) {
          members.set(key, createMember([...path, key]));
        }
        return members.get(key);
      },
    });
    return registry.allowSpies?.(proxy, control, path) ?? proxy;
  }

  // Vue leaves a frozen object as it is, and would wrap any other in a proxy of its own.
  const remote = withMembers(Object.freeze({}), []);
  controls.set(remote, control);
  return remote;
}
