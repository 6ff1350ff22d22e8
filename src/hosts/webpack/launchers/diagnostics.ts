// Tells the errors and warnings of workers as the page's own.
import type { Compilation, Module, WebpackError } from 'webpack';
import { isWorkerCompiler } from '../../common/webpack-like/lineage';
import { addNotice } from '../../common/webpack-like/notices';
import { withNested, type BuiltWorker } from '../child/result';
import { stateOf } from '../state';
import { addImportTrail } from '../internals/import-trails';
import {
  clashingFileOf,
  messageOf,
  type Diagnostic,
} from '../../common/webpack-like/internals/messages';
import { narrowUnusedConfig } from '../internals/unused-config';
import { adviceOnLateServiceWorker, adviceOnLongDataUrl } from '../../../core/plan/advice';

const KINDS = ['errors', 'warnings'] as const;

/** They go whole, with their own module and line. */
export function forwardDiagnostics(
  compilation: Compilation,
  problems: Partial<Pick<BuiltWorker, 'errors' | 'warnings' | 'notices'>>,
): void {
  const { forwarded, notices } = stateOf(compilation);
  for (const notice of problems.notices ?? []) notices.add(notice);
  for (const kind of KINDS)
    for (const problem of problems[kind] ?? []) forwarded[kind].add(problem);
}

export function addForwarded(compilation: Compilation): void {
  const { forwarded } = stateOf(compilation);
  for (const kind of KINDS) {
    for (const problem of forwarded[kind]) compilation[kind].push(problem as WebpackError);
  }
}

/** Gives a text that says where a problem is and what it is. */
function identify(problem: Diagnostic): string {
  const { module, loc } = Object(problem) as Partial<WebpackError>;
  const start = loc && 'start' in loc ? `${loc.start.line}:${loc.start.column}` : '';
  return [module?.nameForCondition() ?? module?.identifier(), start, messageOf(problem)].join('\n');
}

/** A file that the page and three workers import has each of its problems once, not four times. */
export function dropRepeats(compilation: Compilation): void {
  for (const kind of KINDS) {
    const forwarded = stateOf(compilation).forwarded[kind];
    if (forwarded.size === 0) continue;
    const told = new Set(compilation[kind].filter((each) => !forwarded.has(each)).map(identify));
    compilation[kind] = compilation[kind].filter((problem) => {
      if (!forwarded.has(problem)) return true;
      const identity = identify(problem);
      const isNew = !told.has(identity);
      told.add(identity);
      return isNew;
    });
  }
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
export function spareWhatWorkersUse(compilation: Compilation): void {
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
