// Gets a module's code from Jest, so that Jest's resolver, mocks and transformers all apply.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, sep } from 'node:path';
import type { Body, Definition, Module, Require } from '../contract';
import { guarded, isOfPagesOnly, TYPEOF_NAME } from '../globals';
import { jestObject } from './jest';

const OWN_FILES = dirname(dirname(dirname(__dirname))) + sep;
const MANUAL_MOCK = /[\\/]__mocks__[\\/]/;
const PACKAGE = /[\\/]node_modules[\\/]/;

/** The transformed files that Jest has loaded, each with the exports of its real instances. */
const transformed = new Map<string, { definition: Definition; exportsSeen: WeakSet<object> }>();
/** The other files that workers have loaded. */
const untransformed = new Map<string, Definition>();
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

/** Jest may have loaded the module only to make a mock of it, and then it must see the real exports. */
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

/** For a file that Jest does not transform, as most of node_modules. */
function readDefinition(file: string): Definition {
  if (!untransformed.has(file)) {
    const wrapped =
      '(function (__dirname, __filename) { return function (__scope__) { with (__scope__) ' +
      `return function (module, exports, require) {${readCode(file)}\n}; }; })\n` +
      `//# sourceURL=${file.replace(/\s/g, encodeURIComponent)}`;
    const body: Body = (0, eval)(wrapped)(dirname(file), file);
    untransformed.set(file, { file, require: createRequire(file), body, factories: {} });
  }
  return untransformed.get(file)!;
}

function readCode(file: string): string {
  const text = readFileSync(file, 'utf8').replace(/^\ufeff/, '');
  if (file.endsWith('.json')) return `module.exports = JSON.parse(${JSON.stringify(text)});`;
  // Parsing a package would cost more than loading it, and a match in a string or a comment does no harm.
  return text
    .replace(/^#!/, '//')
    .replace(TYPEOF_NAME, (whole, bare?: string, inBrackets?: string) => {
      const name = (bare ?? inBrackets)!;
      return isOfPagesOnly(name) ? `typeof ${guarded(name)}` : whole;
    });
}

type Outcome = { value: unknown } | { error: unknown };

function attempt(action: () => unknown): Outcome {
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  }
}

/** Gives nothing if the worker shares what the test has: a mock, or a module of Node. */
export function findDefinition(require: Require, request: string): Definition | undefined {
  const resolved = attempt(() => require.resolve(request));
  const file = 'value' in resolved ? String(resolved.value) : '';
  if (!isAbsolute(file) || file.endsWith('.node')) return undefined;
  if (file.startsWith(OWN_FILES)) return readDefinition(file);

  const isOfProject = !PACKAGE.test(file) && !file.endsWith('.json');
  const loaded = isOfProject ? askFor(() => require(request)) : attempt(() => require(request));
  const known = transformed.get(file);
  if (known && isOfProject) {
    return 'value' in loaded && known.exportsSeen.has(Object(loaded.value))
      ? known.definition
      : undefined;
  }
  // The project's own file that was not handed over is a mock, or has an error to be thrown.
  if (isOfProject) return undefined;

  // Only loading a package both ways tells whether it is mocked. The test's own modules keep it, so
  // that each of its files is loaded once.
  const actual = attempt(() => jestObject.requireActual(file));
  const isReal = 'error' in loaded || ('value' in actual && Object.is(actual.value, loaded.value));
  return isReal ? (known?.definition ?? readDefinition(file)) : undefined;
}

/** Has Jest load a module apart from the test's, and hand it over without running it. */
function askFor(require: () => unknown): Outcome {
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
