import type { Compilation } from 'webpack';
import { platformOf, type Platform } from '../options/platform';
import { NAME } from '../support/constants';
import { helperRequirement, type HelperName } from './helpers';
import { literal } from './quote';

/** Names in the source of a generated module, which other code takes the place of. */
export const MARKERS = { code: '__worker_code__', sharedFile: '__worker_shared_file__' } as const;

/**
 * Starts the requests that a generated module makes. We answer them ourselves, ahead of the user's
 * config.
 */
export const OWN_REQUEST = `${NAME}:`;
export const BUILT_IN_REQUEST = `${OWN_REQUEST}node/`;
export const RPC_FILE_REQUEST = `${OWN_REQUEST}rpc/`;
export const MAIN_REQUEST = `${OWN_REQUEST}main`;

/**
 * A module that we write. webpack parses only `source`, which is a bare frame. `code` then takes
 * the place of a marker in it, and so meets no define, provided name or parser plugin.
 */
export interface GeneratedCode {
  source: string;
  code?: string;
  /** The parts of webpack's runtime that `code` uses. */
  needs?: string[];
}

type Global = 'publicPath' | 'baseURI' | 'getFullHash' | 'createScriptUrl';

/** Gives the expressions that `code` is made of, and notes what they need. */
export class CodeWriter {
  readonly platform: Platform;
  readonly #needs = new Set<string>();
  /** The parameters of `code`, each with the expression in the frame that provides it. */
  readonly #parameters = new Map<string, string>();

  /** `followedAs` names a worker whose threads are to be followed through hot updates. */
  constructor(
    readonly compilation: Compilation,
    readonly followedAs?: string,
  ) {
    this.platform = platformOf(compilation.compiler);
  }

  need(requirement: string): string {
    this.#needs.add(this.compilation.compiler.webpack.RuntimeGlobals.requireScope).add(requirement);
    return requirement;
  }

  global(name: Global): string {
    return this.need(this.compilation.compiler.webpack.RuntimeGlobals[name]);
  }

  helper(name: HelperName): string {
    return this.need(helperRequirement(name));
  }

  parameter(name: string, expression: string): string {
    this.#parameters.set(name, expression);
    return name;
  }

  /** A module of Node's. Output that also runs in browsers must not import one. */
  builtIn(name: 'async_hooks' | 'os' | 'url' | 'worker_threads'): string {
    if (this.platform === 'universal') return `process.getBuiltinModule(${literal(name)})`;
    return this.parameter(`node_${name}`, `require(${literal(BUILT_IN_REQUEST + name)})`);
  }

  /** A module of rpc/threads/. */
  rpcFile(name: 'hot' | 'node-thread' | 'shared-thread'): string {
    const request = literal(RPC_FILE_REQUEST + name);
    return this.parameter(`rpc_${name.replace('-', '_')}`, `require(${request})`);
  }

  /** Writes only the sides that the output can run on. */
  choose(onWeb: () => string, onNode: () => string): string {
    if (this.platform === 'universal')
      return `(typeof location === "object" ? ${onWeb()} : ${onNode()})`;
    return this.platform === 'node' ? onNode() : onWeb();
  }

  /** Lets runtime/follow-threads.ts see a URL on its way to being started. */
  followed(how: 'follow' | 'handOut', url: string): string {
    return this.followedAs === undefined ? url : `${this.threads}.${how}(${url})`;
  }

  get threads(): string {
    this.parameter('hot', 'module.hot');
    return 'threads';
  }

  /** `frame` is given the expression that stands for `value` in the source. */
  finish(value: string, frame: (expression: string) => string): GeneratedCode {
    const threads = this.#parameters.has('hot')
      ? `var threads = ${this.helper('followThreads')}(${literal(this.followedAs)}, hot); `
      : '';
    return {
      source: frame(`${MARKERS.code}(${[...this.#parameters.values()].join(', ')})`),
      code: `(function (${[...this.#parameters.keys()].join(', ')}) { ${threads}return ${value}; })`,
      needs: [...this.#needs],
    };
  }
}
