// Gets a module's code from Jest without running it, so that Jest's resolver, mocks and
// transformers all apply.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, sep } from 'node:path';
import type { Body, Definition, Module, Require } from '../contract';
import { jestObject } from './jest';

const OWN_FILES = dirname(dirname(dirname(__dirname))) + sep;
const MANUAL_MOCK = /[\\/]__mocks__[\\/]/;

let asking: { definition?: Definition; placeholder?: object } | undefined;

/**
 * Called as a transformed module is loaded. If a worker has asked for it, it is handed over and
 * does not run.
 */
export function handOver(module: Module, definition: Definition, run: () => void): boolean {
  const asked = asking;
  asking = undefined;
  if (!asked || MANUAL_MOCK.test(definition.file)) return false;
  asked.definition = definition;
  module.exports = asked.placeholder = runningOnTouch(() => {
    module.exports = {};
    run();
    return Object(module.exports);
  });
  return true;
}

/**
 * Jest may have loaded the module only to make a mock of it, and then it must see the real exports.
 */
function runningOnTouch(load: () => object): object {
  let isLoaded = false;
  const trap =
    (name: keyof typeof Reflect) =>
    (target: object, ...args: unknown[]) => {
      if (!isLoaded) {
        isLoaded = true;
        Object.defineProperties(target, Object.getOwnPropertyDescriptors(load()));
      }
      return (Reflect[name] as (...all: unknown[]) => unknown)(target, ...args);
    };
  return new Proxy({}, new Proxy({}, { get: (_, name) => trap(name as keyof typeof Reflect) }));
}

/** For a file that Jest does not transform, as most of node_modules. */
function readDefinition(file: string): Definition {
  const text = readFileSync(file, 'utf8').replace(/^#!/, '//');
  const wrapped =
    '(function (__dirname, __filename) { return function (__scope__) { with (__scope__) ' +
    `return function (module, exports, require) {${text}\n}; }; })\n//# sourceURL=${file.replace(/\s/g, encodeURIComponent)}`;
  const body: Body = (0, eval)(wrapped)(dirname(file), file);
  return { file, require: createRequire(file), body, factories: {} };
}

function attempt<Result>(action: () => Result): { value?: Result; error?: unknown } {
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  }
}

/** Nothing, if the worker shares what the test has: a mock, JSON, or a module of Node. */
export function findDefinition(require: Require, request: string): Definition | undefined {
  const file = attempt(() => require.resolve(request)).value ?? '';
  const isScript = isAbsolute(file) && !/\.(json|node)$/.test(file);
  if (isScript && file.startsWith(OWN_FILES)) return readDefinition(file);

  const asked: typeof asking = {};
  let isReal = false;
  jestObject.isolateModules(() => {
    asking = asked;
    const loaded = attempt(() => require(request));
    asking = undefined;
    if (asked.placeholder) isReal = loaded.value === asked.placeholder;
    // Only loading it both ways tells whether an untransformed file is mocked.
    else if (isScript && /[\\/]node_modules[\\/]/.test(file)) {
      isReal =
        'error' in loaded || loaded.value === attempt(() => jestObject.requireActual(file)).value;
    }
  });
  return isReal ? (asked.definition ?? readDefinition(file)) : undefined;
}
