// Tells the errors and warnings of workers as the page's own.
import type { Compilation, Module, WebpackError } from 'webpack';
import { adviceOnLateServiceWorker, adviceOnLongDataUrl } from '../../../core/plan/advice';
import { clashingFileOf } from '../../common/webpack-like/internals/messages';
import { isWorkerCompiler } from '../../common/webpack-like/lineage';
import { addNotice, dropRepeats, noticesOf } from '../../common/webpack-like/notices';
import { withNested, type BuiltWorker } from '../child/result';
import { addImportTrail } from '../internals/import-trails';
import { narrowUnusedConfig } from '../internals/unused-config';
import { stateOf } from '../state';

const KINDS = ['errors', 'warnings'] as const;

/** They go whole, with their own module and line. */
export function forwardDiagnostics(
  compilation: Compilation,
  problems: Partial<Pick<BuiltWorker, 'errors' | 'warnings' | 'notices'>>,
): void {
  const { forwarded } = stateOf(compilation);
  for (const notice of problems.notices ?? []) noticesOf(compilation).add(notice);
  for (const kind of KINDS)
    for (const problem of problems[kind] ?? []) forwarded[kind].add(problem);
}

export function addForwarded(compilation: Compilation): void {
  const { forwarded } = stateOf(compilation);
  for (const kind of KINDS) {
    for (const problem of forwarded[kind]) compilation[kind].push(problem as WebpackError);
  }
}

export function dropForwardedRepeats(compilation: Compilation): void {
  const { errors, warnings } = stateOf(compilation).forwarded;
  dropRepeats(compilation, (problem) => errors.has(problem) || warnings.has(problem));
}

/** Lets the stats lead from a worker's faulty module back to the page's entry. */
export function showImportTrails(compilation: Compilation): void {
  for (const { launcher, worker } of stateOf(compilation).offered) {
    const caller = compilation.moduleGraph.getIssuer(launcher);
    for (const trail of worker.importTrails) addImportTrail(compilation, trail, caller);
  }
}

/**
 * `performance.unusedConfig` must not name a rule, alias, define or external that a worker uses.
 */
export function dropUnusedConfigHints(compilation: Compilation): void {
  if (isWorkerCompiler(compilation.compiler)) return;
  const workers = withNested(stateOf(compilation).offered.map(({ worker }) => worker));
  for (const { unusedConfig } of workers) narrowUnusedConfig(compilation, unusedConfig);
}

export function warnOfLateServiceWorker(compilation: Compilation, label: string): void {
  const warning = new compilation.compiler.webpack.WebpackError(adviceOnLateServiceWorker(label));
  forwardDiagnostics(compilation, { warnings: [warning] });
}

export function warnOfLongDataUrl(compilation: Compilation, launcher: Module, code: string): void {
  const advice = adviceOnLongDataUrl(code);
  if (advice) addNotice(compilation, launcher, advice);
}

export function explainNameClashes(compilation: Compilation, workerFiles: Set<string>): void {
  const explained = new Set<string>();
  compilation.errors = compilation.errors.filter((error) => {
    const file = clashingFileOf(error);
    if (!file || !workerFiles.has(file) || typeof error === 'string') return true;
    if (explained.has(file)) return false;
    explained.add(file);
    error.message +=
      "\nA worker's file has this name. Give the worker another `name`, or put [contenthash] " +
      'in `filename` and `chunkFilename`.';
    return true;
  });
}
