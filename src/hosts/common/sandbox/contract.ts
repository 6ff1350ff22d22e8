// What transformed code and the set-up file agree on.

/** The description of the global symbol under which the set-up file leaves its `Define`. */
export const DEFINE = 'worker-webpack-plugin.define';

/** The name by which a transformed module knows its fakes. */
export const FAKES = '__workers__';

/** A module's code, not yet bound to a global scope. */
export type Body = (
  scope: object,
) => (module: Module, exports: unknown, require: Require, fakes: unknown) => unknown;

export type Module = { exports: unknown };
export type Require = NodeJS.Require;

/** A module that starts workers. */
export interface Origin {
  file: string;
  require: { resolve(request: string): string };
}

export interface Definition extends Origin {
  /** The runner's own `require` for this file. */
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

export interface WorkerScope {
  /** The worker's global object. */
  self: Record<PropertyKey, unknown>;
  /** For a `with` statement around the worker's modules. */
  names: object;
  fakesOf(origin: Origin): { ownConstructor(): unknown };
  /** Modules that are different in this worker, by request. */
  overrides: Map<string, unknown>;
}

/** The modules of one worker. Each method gives a module's exports, or a promise of them. */
export interface Modules {
  import(require: Require, file: string): unknown;
  /** The same for a file of this package, and never with a promise. */
  importOwn(file: string): unknown;
  /** The same for a module that is cut down to one factory. */
  importFactory(origin: Origin, place: number): unknown;
  /** The modules that are on their way. */
  fetches?: Set<Promise<unknown>>;
}

/** What the sandbox needs of a test runner. */
export interface Runner {
  /** Starts whatever the sandbox prints. */
  prefix: string;
  /** What to do about a module that the transform has not seen. */
  transformAdvice: string;
  /** Gives nothing if the worker shares what the test has: a mock, or a module of Node. */
  findDefinition(require: Require, request: string): Definition | undefined;
  isTornDown(): boolean;
  /** For a runner whose modules are not all CommonJS. */
  createRegistry?(scope: WorkerScope): Modules;
  /** For a runner that does not fail the running test for an uncaught error. Tells whether it has. */
  failTest?(error: unknown): boolean;
}

/** A host's set-up file fills this in before any test runs. */
export const runner = {} as Runner;
