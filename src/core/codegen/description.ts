// All that generated code depends on, as plain data. The bundler's side works it out, and the other
// files here only print it.
import type { WorkerType } from '../options/plugin-options';
import type { Platform, ResourceHint, Scope, WorkerRequest } from '../options/worker-request';

/**
 * The expressions for the parts of the bundler's runtime. Each is also the name to require it by.
 */
export type RuntimeNames = Record<
  | 'baseURI'
  | 'createScriptUrl'
  | 'ensureChunk'
  | 'getChunkScriptFilename'
  | 'getFullHash'
  | 'loadScript'
  | 'publicPath'
  | 'requireScope'
  | 'startup',
  string
>;

/** What holds for all the code of one compilation. */
export interface Output {
  platform: Platform;
  /** Deno and Bun have Node's modules, and a global `Worker` as on the web too. */
  prefersGlobalWorker: boolean;
  /** Whether `spawn` and `pool` get their checks for development. */
  isDevelopment: boolean;
  /** The expression that gives an ES module its own URL. */
  metaUrl: string;
  runtime: RuntimeNames;
  /** Whether the functions of runtime/ are modules. Otherwise they are in the bundler's runtime. */
  hasHelperModules: boolean;
  /** For a host with hot updates of its own: a function from a worker's name to its threads. */
  followThreads?: string;
  trustedTypes?: { policyName: string; mayBeRefused: boolean };
  /** Present if scripts on other origins are to be asked for with CORS. */
  cors?: { withCredentials: boolean };
}

/** Where the output folder is served. */
export type PublicPath =
  /** `fallsBackOnBase` is for ES modules, whose chunks are beside them when the path is empty. */
  | { kind: 'page'; fallsBackOnBase: boolean }
  /** The text may have `[fullhash]` in it. */
  | { kind: 'fixed'; template: string };

export interface EmittedFile {
  kind: 'file';
  /** Its name in the output folder. That of a chunk of the page is known only at run time. */
  name: string | undefined;
  /** In a library: text that is later replaced by the path from the calling file to this one. */
  pathMarker?: string;
  /** Whether the name is out of reach of the function by which the page names its chunks. */
  isFinal?: boolean;
  /** Makes the launcher change with the worker, for hot updates, which see only modules. */
  stamp?: string;
}

/** The file of the running worker, which starts another of itself. */
export interface OwnFile {
  kind: 'own-file';
  /** How many parameters of its query come from the name's template, as in `?v=[contenthash]`. */
  templateParameters: number;
}

export interface InlineCode {
  kind: 'inline';
  code: string;
  /** What stack traces call it. */
  name: string;
  licenses: string;
  usesPublicPath: boolean;
  /** Whether the code that holds it is itself embedded in other code. */
  isNested: boolean;
  /** The same worker as a file, for pages that may not start a Blob. */
  fallback?: EmittedFile;
}

/** A file whose URL only the host's own worker syntax can tell. */
export interface LocatedFile {
  kind: 'located';
  /** Gives an expression for the `URL` object that the class of this name is to start. */
  locate(className: string): string;
  /** As for `EmittedFile`. */
  stamp?: string;
}

export type File = EmittedFile | OwnFile | LocatedFile;

/** How a worker's code gets to where it is started. */
export type Delivery = File | InlineCode;

/** What is done about a file that turns out to be on another origin than the page. */
export type ForeignFile =
  /** A script on the page's origin is made to load it. */
  | { kind: 'shim' }
  /** Nothing is done, as an iframe or a worklet can load it, and could not run a shim. */
  | { kind: 'as-is' }
  /** A service worker can have no shim, so its file is expected under `sitePath` too. */
  | { kind: 'site-copy'; sitePath: string };

/** One worker, as the module that launches it must know it. */
export interface Launch {
  // How its code is found.
  delivery: Delivery;
  publicPath: PublicPath;
  /** The query and fragment of its URL, or the empty string. */
  query: string;
  hint?: ResourceHint;

  // Where and how it may start.
  scope: Scope;
  foreignFile: ForeignFile;
  /** The name of the class that starts it. */
  className: string;
  /** The options for that class, where the caller gives none. */
  defaultOptions?: object;
  type?: WorkerType;

  // What the launcher exports.
  exports: WorkerRequest['exports'];
  /** `WorkerRequest` says what these two mean. */
  wantsUrlObject: boolean;
  wantsPath: boolean;
  isEsModule: boolean;
  /** For a factory: the call that it is written in. */
  site?: {
    file: string;
    place: number;
    /** What messages and DevTools call its worker, if its options give no name. */
    name: string;
    /** The name of its SharedWorker if its options give none, which no other call has. */
    defaultName: string;
    isCompared: boolean;
  };
  /** The worker's name, if its threads are to be followed through hot updates. */
  followedAs?: string;
}

/** One worker, as its own start-up code must know it. */
export interface StartUp {
  scope: Scope;
  isInline: boolean;
  isModule: boolean;
  /** The page's public path, if the config gives it as text. */
  configuredPublicPath?: string;
}

export interface InlineScript {
  code: string;
  /** The licence comments that its minifier took out. */
  licenses: string;
}
