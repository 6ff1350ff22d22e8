// All that we keep for one compilation. It is plain data: hooks.ts has the hooks that act on it.
import type { Chunk, Compilation, Module } from 'webpack';
import type { WorkerPlan } from '../../core/plan/worker-plan';
import { memoize } from '../../core/support/memoize';
import type { FactoryModule } from '../../core/transform/factory-module';
import type { Diagnostic } from '../common/webpack-like/internals/messages';
import type { Parser } from '../common/webpack-like/internals/types';
import type { BuiltWorker, WebpackPlan } from './child/result';
import type { CachePlace } from './internals/caches';
import type { ResolvedWorker } from './launchers/entry';
import type { Failed, Generated } from './launchers/generated-modules';
import type { Launcher } from './launchers/launchers';
import type { Ring } from './launchers/rings';

/** Every compilation has this: the page's, each worker's, and those that other plugins run. */
class CompilationState {
  hasHooks = false;
  /** The code of the modules that we write, by identifier. */
  readonly generated = new Map<string, Generated | Failed>();
  generatedCodeParser?: Parser;
  /** The launchers, by the identifiers of their modules. */
  readonly launchers = new Map<string, Launcher>();
  /** For each factory, by its identity, the call that it is built from. */
  readonly firstOfFactory = new Map<string, ResolvedWorker>();
  /** With `share`: the plans of the workers that are chunks of the page, by those chunks' names. */
  readonly sharedPlans = new Map<unknown, WebpackPlan>();
  /** The workers that launchers have asked for. Tree shaking may yet drop a launcher. */
  readonly offered: { launcher: Module; plan: WorkerPlan; worker: BuiltWorker }[] = [];
  /** The workers that are left after that, each with the chunks whose code starts it. */
  readonly used = new Map<BuiltWorker, Chunk[]>();
  /** The workers' errors and warnings, which become this compilation's. */
  readonly forwarded = { errors: new Set<Diagnostic>(), warnings: new Set<Diagnostic>() };

  // The remaining members are used in the page's state alone, for its workers at every depth.

  readonly built: { plan: WorkerPlan; worker: BuiltWorker }[] = [];
  /** For each depth of nesting, the last build in its queue. */
  readonly lastInQueue: Promise<unknown>[] = [];
  readonly rings: Ring[] = [];
  /** What cuts each text down to its factories, until the page is sealed. */
  readonly factoryModules = new Map<string, ((place: number) => FactoryModule) | undefined>();
  /** Where webpack's cache is off, the workers share this one until the page is sealed. */
  moduleCache?: CachePlace['cache'];
}

export const stateOf = memoize((_compilation: Compilation) => new CompilationState());
