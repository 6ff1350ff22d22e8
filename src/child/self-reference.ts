// The module that starts a worker means "myself" inside that worker, and a nested worker inside any other.
import type { Compilation, NormalModule } from 'webpack';
import { NAME } from '../support/constants';
import type { WorkerPlan } from './plan';

export function recordStartedWorker(module: NormalModule, source: string, isSelf: boolean): void {
  module.buildInfo!.startedWorker = { source, isSelf };
}

/** Rebuilds such a module when the cache holds its other meaning. */
export function guardSelfReferences(compilation: Compilation, plan: WorkerPlan): void {
  compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation).needBuild.tap(NAME, (module) => {
    const started = module.buildInfo?.startedWorker as { source: string; isSelf: boolean } | undefined;
    return (started && started.isSelf !== (started.source === plan.source) ? true : undefined) as boolean;
  });
}
