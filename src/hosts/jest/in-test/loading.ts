// Sees each transformed module as Jest loads it, and keeps one from running if a worker wants it.
import type { Definition, Module } from '../../common/sandbox/contract';
import { jestObject } from './jest';

const MANUAL_MOCK = /[\\/]__mocks__[\\/]/;

/** The transformed files that Jest has loaded, each with the exports of its real instances. */
export const transformed = new Map<
  string,
  { definition: Definition; exportsSeen: WeakSet<object> }
>();
/** Whether a worker is asking for the module that Jest loads next. */
let isAsking = false;

/** Is called as a transformed module is loaded. One that a worker has asked for does not run. */
export function load(module: Module, definition: Definition, run: () => void): void {
  const exportsSeen = transformed.get(definition.file)?.exportsSeen ?? new WeakSet();
  transformed.set(definition.file, { definition, exportsSeen });
  const isForWorker = isAsking && !MANUAL_MOCK.test(definition.file);
  isAsking = false;

  if (!isForWorker) run();
  else {
    module.exports = runningOnTouch(() => {
      module.exports = {};
      run();
      return Object(module.exports);
    });
  }
  exportsSeen.add(Object(module.exports));
}

/**
 * Jest may have loaded the module only to make a mock of it, and then it must see the real exports.
 */
function runningOnTouch(run: () => object): object {
  let hasRun = false;
  const trap =
    (name: keyof typeof Reflect) =>
    (target: object, ...args: unknown[]) => {
      if (!hasRun) {
        hasRun = true;
        Object.defineProperties(target, Object.getOwnPropertyDescriptors(run()));
      }
      return (Reflect[name] as (...all: unknown[]) => unknown)(target, ...args);
    };
  return new Proxy({}, new Proxy({}, { get: (_, name) => trap(name as keyof typeof Reflect) }));
}

type Outcome = { value: unknown } | { error: unknown };

export function attempt(action: () => unknown): Outcome {
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  }
}

/** Has Jest load a module apart from the test's, and hand it over without running it. */
export function askFor(require: () => unknown): Outcome {
  let outcome: Outcome | undefined;
  const ask = () => {
    isAsking = true;
    outcome = attempt(require);
    isAsking = false;
  };
  // Inside the test's own `isolateModules` this throws, and the modules are apart already.
  attempt(() => jestObject.isolateModules(ask));
  if (!outcome) ask();
  return outcome!;
}
