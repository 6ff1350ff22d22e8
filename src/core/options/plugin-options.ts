import { NAME } from '../support/constants';
import { injectorSchema, type WorkerInjectorOptions } from './injector-options';
import { flag, optionsSchema, template, text, validate } from './schema';

/** Matches the absolute path of a file. A string matches the paths that start with it. */
export type Condition =
  | string
  | RegExp
  | ((path: string) => boolean)
  | Condition[]
  | { and?: Condition[]; or?: Condition[]; not?: Condition };

export type WorkerType = 'classic' | 'module';

/** What a function that names a file is told. Each bundler tells it more. */
interface PathData {
  chunk?: object;
  hash?: string;
}

/** A name with placeholders such as `[contenthash]`, or a function that gives one. */
export type FilenameTemplate =
  | string
  // The type of a method, since that also takes a function which needs more than `PathData`.
  | { name(data: PathData, info?: object): string }['name'];

/** The options as the core knows them. A host may give the types of its own objects. */
export interface Options {
  /** Bundle `new Worker(…)` calls. Default: `true`. */
  worker?: boolean;
  /** Bundle `new SharedWorker(…)` calls. Default: `true`. */
  sharedWorker?: boolean;
  /** Bundle `navigator.serviceWorker.register(…)` calls. Default: `true`. */
  serviceWorker?: boolean;
  /** Bundle the `addModule(…)` calls of worklets. Default: `true`. */
  worklet?: boolean;
  /** Also bundle calls without `type: 'module'`. */
  classic?: boolean;
  /** Also take over calls on `new URL('./w.js', import.meta.url)`. */
  newUrl?: boolean;
  /** Calling modules to leave alone. */
  exclude?: Condition;
  plugins?: unknown[];
  externals?: unknown;
  /**
   * The workers' `output.globalObject`. Default: `'self'`. Any value silences the warning about
   * `window`.
   */
  globalObject?: string | false;
  /** Keep `type: 'module'` in the emitted call. */
  preserveTypeModule?: boolean;
  /** Write this `type` in the emitted call. */
  workerType?: WorkerType;
  /** The name of a worker's file. Default: follows `output.filename`. */
  filename?: FilenameTemplate;
  /** The names of a worker's lazy chunks. Default: follows `output.chunkFilename`. */
  chunkFilename?: FilenameTemplate;
  /** Where workers are served. Default: `output.workerPublicPath`, else the page's public path. */
  publicPath?: string;
  /** Embed workers in the calling bundle. */
  inline?: boolean;
  /**
   * Build workers in the page's compilation, so that `splitChunks` can share code with the page.
   */
  share?: boolean;
  /** Under webpack-dev-server, build a worker when a page first starts it. */
  lazy?: boolean;
  /** Scripts that start ordinary entries as workers. */
  injectors?: WorkerInjectorOptions[];
}

const condition = { $ref: '#/definitions/Condition' };
const conditions = { type: 'array', items: condition };

const schema = optionsSchema(
  {
    worker: flag,
    sharedWorker: flag,
    serviceWorker: flag,
    worklet: flag,
    classic: flag,
    newUrl: flag,
    exclude: condition,
    plugins: {
      type: 'array',
      items: { anyOf: [text, { instanceof: 'Function' }, { type: 'object', required: ['apply'] }] },
    },
    externals: { anyOf: [text, { type: 'object' }, { type: 'array' }, { instanceof: 'Function' }] },
    globalObject: { anyOf: [text, { enum: [false] }] },
    preserveTypeModule: flag,
    workerType: { enum: ['classic', 'module'] },
    filename: template,
    chunkFilename: template,
    publicPath: { type: 'string' },
    inline: flag,
    share: flag,
    lazy: flag,
    injectors: { type: 'array', items: injectorSchema },
  },
  {
    definitions: {
      Condition: {
        anyOf: [
          { type: 'string', absolutePath: true },
          { instanceof: 'RegExp' },
          { instanceof: 'Function' },
          conditions,
          optionsSchema({ and: conditions, or: conditions, not: condition }),
        ],
      },
    },
  },
);

/** The options that need a compilation for each worker, with the reason. */
const AGAINST_SHARE = {
  inline: 'an inline worker has no file that could load shared chunks',
  plugins: "plugins apply to a whole compilation, and shared workers are in the page's",
  externals: 'a shared chunk has one set of externals',
  globalObject: 'shared chunks have one global object; set output.globalObject',
  chunkFilename: 'a shared chunk has one name; set output.chunkFilename',
} as const;

export function validateOptions(options: Options): void {
  validate(schema, options, 'WorkerPlugin');
  if (!options.share) return;
  for (const [name, reason] of Object.entries(AGAINST_SHARE)) {
    const value = options[name as keyof typeof AGAINST_SHARE];
    const isEmptyList = name === 'plugins' && options.plugins?.length === 0;
    if (value && !isEmptyList) {
      throw new Error(
        `${NAME}: \`share\` cannot be combined with \`${name}\`: ${reason}. Remove one of them.`,
      );
    }
  }
}

/** webpack does not export the matcher of its rules. */
export function matches(condition: Condition, path: string): boolean {
  if (typeof condition === 'string') return path.startsWith(condition);
  if (typeof condition === 'function') return condition(path);
  if (condition instanceof RegExp) return path.search(condition) >= 0;
  const holds = (part: Condition) => matches(part, path);
  if (Array.isArray(condition)) return condition.some(holds);
  const { and = [], or, not } = condition;
  return and.every(holds) && (or?.some(holds) ?? true) && !(not && holds(not));
}

/** Whether a condition has a function in it, whose answers cannot be told from its text. */
export function hasFunction(condition: Condition | undefined): boolean {
  if (typeof condition === 'function') return true;
  if (typeof condition !== 'object' || condition instanceof RegExp) return false;
  return Object.values(condition).some(hasFunction);
}
