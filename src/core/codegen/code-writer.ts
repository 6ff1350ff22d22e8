// What the other files here write a generated module with.
import { NAME } from '../support/constants';
import type { Output, RuntimeNames } from './description';
import { helperRequirement, HOOKING, type HelperName } from './helpers';
import { literal } from './quote';

/** Names in the source of a generated module, which other code takes the place of. */
export const MARKERS = { code: '__worker_code__', chunk: '__worker_chunk__' } as const;

/**
 * Starts the requests that a generated module makes. We answer them ourselves, ahead of the user's
 * config.
 */
export const OWN_REQUEST = `${NAME}:`;
export const BUILT_IN_REQUEST = `${OWN_REQUEST}node/`;
export const RPC_FILE_REQUEST = `${OWN_REQUEST}rpc/`;
export const HELPER_REQUEST = `${OWN_REQUEST}helper/`;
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

/** The condition by which output for both platforms finds out where it runs. */
export const IS_WEB = 'typeof location === "object"';

/** Gives the expressions that `code` is made of, and notes what they need. */
export class CodeWriter {
  readonly #needs = new Set<string>();
  /** The parameters of `code`, each with the expression in the frame that provides it. */
  readonly #parameters = new Map<string, string>();

  /** The variables that `code` begins with, each with its value. */
  readonly #variables = new Map<string, string>();

  constructor(readonly output: Output) {}

  need(requirement: string): string {
    this.#needs.add(this.output.runtime.requireScope).add(requirement);
    return requirement;
  }

  runtime(name: keyof RuntimeNames): string {
    return this.need(this.output.runtime[name]);
  }

  helper(name: HelperName): string {
    const isModule = this.output.hasHelperModules && !HOOKING.includes(name);
    if (!isModule) return this.need(helperRequirement(name));
    return this.parameter(`helper_${name}`, `require(${literal(HELPER_REQUEST + name)})`);
  }

  parameter(name: string, expression: string): string {
    this.#parameters.set(name, expression);
    return name;
  }

  /** Gives a name to a value, so that the code holds it once however often it is used. */
  variable(name: string, value: string): string {
    this.#variables.set(name, value);
    return name;
  }

  /** A module of Node's. Output that also runs in browsers must not import one. */
  builtIn(name: 'async_hooks' | 'os' | 'url' | 'worker_threads'): string {
    if (this.output.platform === 'universal') return `process.getBuiltinModule(${literal(name)})`;
    return this.parameter(`node_${name}`, `require(${literal(BUILT_IN_REQUEST + name)})`);
  }

  /** A module of rpc/threads/. */
  rpcFile(name: 'development' | 'hot' | 'node-thread' | 'shared-thread'): string {
    const request = literal(RPC_FILE_REQUEST + name);
    return this.parameter(`rpc_${name.replace('-', '_')}`, `require(${request})`);
  }

  /** Writes only the sides that the output can run on. */
  choose(onWeb: () => string, onNode: () => string): string {
    const { platform } = this.output;
    if (platform === 'universal') return `(${IS_WEB} ? ${onWeb()} : ${onNode()})`;
    return platform === 'node' ? onNode() : onWeb();
  }

  /** What runtime/follow-threads.ts gives for the worker of this name. */
  threadsOf(workerName: string): string {
    const name = literal(workerName);
    const own = this.output.followThreads;
    if (own) return this.variable('threads', `${own}(${name})`);
    const hot = this.parameter('hot', 'module.hot');
    return this.variable('threads', `${this.helper('followThreads')}(${name}, ${hot})`);
  }

  /** `frame` is given the expression that stands for `value` in the source. */
  finish(value: string, frame: (expression: string) => string): GeneratedCode {
    const names = [...this.#parameters.keys()].join(', ');
    const expressions = [...this.#parameters.values()].join(', ');
    const variables = [...this.#variables].map(([name, given]) => `var ${name} = ${given}; `);
    return {
      source: frame(`${MARKERS.code}(${expressions})`),
      code: `(function (${names}) { ${variables.join('')}return ${value}; })`,
      needs: [...this.#needs],
    };
  }
}
