// What a loader needs beyond its documented context.
import type { Compilation, Module, NormalModule } from 'webpack';
import { JAVASCRIPT_TYPES } from '../../../../core/support/constants';
import type { AnyLoaderContext } from './types';

/** The module and compilation that a loader runs for. A loader on another thread has neither. */
export function moduleAndCompilationOf(
  loader: AnyLoaderContext,
): { module: NormalModule; compilation: Compilation } | undefined {
  const { _module: module, _compilation: compilation } = loader;
  return module && typeof compilation?.createChildCompiler === 'function'
    ? { module, compilation }
    : undefined;
}

export const isScript = (module: Module): boolean =>
  JAVASCRIPT_TYPES.some((type) => type === module.type);
