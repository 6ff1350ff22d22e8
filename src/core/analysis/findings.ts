// What reading a module yields. It is plain data, because the syntax tree is gone by the time that
// it is used.
import type { Options, WorkerType } from '../options/plugin-options';
import type { Fingerprint, ResourceHint } from '../options/worker-request';
import type { Defines } from './syntax/constants';
import type { Location, ModuleSyntax, Position } from './syntax/module-syntax';
import type { Range } from './syntax/text';

/** Each is named after the plugin option that turns it on. */
export type CallKind = 'worker' | 'sharedWorker' | 'serviceWorker' | 'worklet';

/** What the analysis must know of the build that it reads a module for. */
export interface Rules {
  kinds: Pick<Options, CallKind | 'classic'>;
  /** Whether calls on `new URL('./file', import.meta.url)` are ours. */
  takesNewUrl: boolean;
  /** The user cannot mend code under node_modules, so it gets no complaints. */
  isDependency: boolean;
  /**
   * Whether nothing that is found may fail the build or warn, since the config has turned the
   * bundler's own worker syntax off. Problems are then notices.
   */
  isLenient: boolean;
  /** Further classes that start a worker from a URL. */
  constructors: NamedConstructor[];
  /** The requests that lead to our adapter for webworkify. */
  webworkifyRequests: string[];
  defines: Defines;
  /** Whether any name is defined as the string "module". */
  definesModule: boolean;
  /**
   * For a module that was cut down to one factory: where its remaining factories are in the whole
   * file.
   */
  factoryPlaces?: number[];
}

/** A global, or with a `request` the export of a module. `path` has dots between its names. */
export interface NamedConstructor {
  request?: string;
  path: string;
}

export interface Problem {
  message: string;
  loc: Location;
  /** The start of the call, for a warning that is void if the bundler itself takes that call. */
  call?: Position;
}

/** A doubt about code that may work as it is. It is logged, and is no warning. */
export interface Notice extends Problem {
  /** It holds only if this file of the project exists, or only if it does not. */
  file?: { request: string; exists: boolean };
  /**
   * The start of a `new URL(…)`. It holds only if the bundler reaches that, and copies its file.
   */
  newUrl?: Position;
}

/** An expression that other code is to take the place of. */
export interface Replaced {
  loc: Location;
  /** Why it cannot be bundled. That is told only if the code turns out to be reachable. */
  error?: Problem;
}

/** The URL of a call, or one branch of a conditional there. */
export interface UrlArgument extends Replaced {
  text: string;
  /** The files that it may name, each as it was written. */
  urls: string[];
  /** Whether it may also be a URL that is not ours to bundle. */
  mayBeExternal: boolean;
  /** Whether it is a `new URL(…, import.meta.url)`, or a constant of one. */
  isNewUrl: boolean;
  /** The variables that it reads. */
  reads: string[];
  hint?: ResourceHint;
  /**
   * The `new URL(…)` that a constant was given, if other code has that object too and may change
   * it.
   */
  urlObject?: Location;
}

/**
 * Where a call's `type` goes: in new options, over a literal, or into options that have none or are
 * not plain.
 */
export interface TypeSlot {
  kind: 'no options' | 'literal' | 'plain options' | 'other options';
  range: Range;
}

export type Wrapper = 'threads.js' | 'configured';

export interface WorkerCall {
  kind: CallKind;
  callee: Range;
  isGlobalCallee: boolean;
  /** The class, if it is a library's or the config's, and so not one that we know the ways of. */
  wrapper?: Wrapper;
  urls: UrlArgument[];
  writtenType?: WorkerType;
  /** Some branch is left as written, and needs the type that was written. */
  keepsType: boolean;
  typeSlot: TypeSlot;
  /** From a magic comment, and from the call's options. */
  chunkName?: string;
  optionsName?: string;
  filename?: string;
  /** Leave the call as written if a file does not exist. */
  optional: boolean;
}

export interface FactoryCall extends Replaced {
  /** Its place among the calls of `spawn` and `pool` in the file. */
  place: number;
  fingerprint: Fingerprint;
  /** The `name` in its options. */
  optionsName?: string;
  /** The name of the file that it does nothing but import. */
  importedName?: string;
  /** The same however the factory is written, for messages and DevTools. */
  moduleName?: string;
  /** What it imports, if it does nothing else and nothing goes with it. */
  soleRequest?: string;
  /** The top-level variables that both the page and the worker keep, and that can be compared. */
  comparedNames: string[];
  /** Whether its options could ask for a SharedWorker. */
  mayBeShared: boolean;
}

export interface WebworkifyCall extends Replaced {
  request: string;
}

export interface Findings {
  calls: WorkerCall[];
  factories: FactoryCall[];
  webworkifyCalls: WebworkifyCall[];
  /**
   * Each `new URL(…)` of a constant that only bundled calls read. Left as it is, it would ship the
   * raw file.
   */
  spentUrls: Location[];
  /** Statements that only moved code needed. */
  removals: Range[];
  warnings: Problem[];
  notices: Notice[];
  /**
   * The module imports our runtime, and no factory that it passes there will run on the same
   * thread.
   */
  movesAllFactories?: boolean;
  /** Where the module's first statement starts, after any directives. */
  bodyStart: number;
  /** The length of the module's text. */
  bodyEnd: number;
}

export interface Context extends Rules {
  syntax: ModuleSyntax;
  findings: Findings;
}

export const noFindings = (bodyStart: number, bodyEnd: number): Findings => ({
  calls: [],
  factories: [],
  webworkifyCalls: [],
  spentUrls: [],
  removals: [],
  warnings: [],
  notices: [],
  bodyStart,
  bodyEnd,
});
