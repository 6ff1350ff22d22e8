// Which compilers build workers, and which workers lie within which.
import type { Compilation, Compiler } from 'webpack';
import { isSameSource, type WorkerPlan } from '../../../core/plan/worker-plan';

const plans = new WeakMap<Compiler, WorkerPlan>();

export const isWorkerCompiler = (compiler: Compiler): boolean => plans.has(compiler);

export function markWorkerCompiler(compiler: Compiler, plan: WorkerPlan): void {
  plans.set(compiler, plan);
}

/**
 * The workers that a compiler lies within, outermost first. Other plugins' child compilers may
 * stand between them.
 */
export function enclosingWorkers(compiler: Compiler): WorkerPlan[] {
  const outer = compiler.parentCompilation
    ? enclosingWorkers(compiler.parentCompilation.compiler)
    : [];
  const own = plans.get(compiler);
  return own ? [...outer, own] : outer;
}

export const startsItself = (plan: WorkerPlan, compiler: Compiler): boolean =>
  isSameSource(plan, enclosingWorkers(compiler).at(-1));

export function pageCompilation(compilation: Compilation): Compilation {
  const parent = compilation.compiler.parentCompilation;
  return parent ? pageCompilation(parent) : compilation;
}
