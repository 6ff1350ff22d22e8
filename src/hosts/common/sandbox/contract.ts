// What transformed code and the set-up file agree on.

/** Starts whatever the adapter prints. */
export const PREFIX = 'worker-webpack-plugin/jest:';

/** The description of the global symbol under which the set-up file leaves its `Define`. */
export const DEFINE = 'worker-webpack-plugin.define';

/** The name by which a transformed module knows its fakes. */
export const FAKES = '__workers__';

/** What to do about a module that our transformer has not seen. */
export const TRANSFORM_ADVICE =
  'Have Jest transform the module to CommonJS, and make withWorkers the outermost wrapper of the ' +
  'config, as in withWorkers(createJestConfig(config)).';

/** A module's code, not yet bound to a global scope. */
export type Body = (
  scope: object,
) => (module: Module, exports: unknown, require: Require, fakes: unknown) => unknown;

export type Module = { exports: unknown };
export type Require = NodeJS.Require;

export interface Definition {
  file: string;
  /** Jest's own `require` for this file. */
  require: Require;
  body: Body;
  /** The module cut down to each of its factories, by place. */
  factories: Record<number, Body>;
  /** Whether the option `workerFiles` matches it, so that importing it gives a constructor. */
  isWorkerFile?: boolean;
}

export type Define = (module: Module, definition: Definition) => void;

/** Whether a module's function awaits at its top level. */
export const isAsync = (run: object): boolean =>
  Object.prototype.toString.call(run) === '[object AsyncFunction]';
