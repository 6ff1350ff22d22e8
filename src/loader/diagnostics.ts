// Tells the errors and warnings of workers as the page's own.
import type { Compilation, WebpackError } from 'webpack';
import type { BuiltWorker } from '../child/result';
import { NAME } from '../support/constants';
import { memoize } from '../support/memoize';
import { clashingFileOf, messageOf, type Diagnostic } from '../webpack/messages';

/** Where a problem is and what it says. */
function identify(problem: Diagnostic): string {
  const { module, loc } = Object(problem) as Partial<WebpackError>;
  const start = loc && 'start' in loc ? `${loc.start.line}:${loc.start.column}` : '';
  return [module?.nameForCondition() ?? module?.identifier(), start, messageOf(problem)].join('\n');
}

/** A file that the page and three workers import has each of its problems once, not four times. */
function withoutRepeats<Problem extends Diagnostic>(
  problems: Problem[],
  forwarded: Set<Diagnostic>,
): Problem[] {
  if (forwarded.size === 0) return problems;
  const told = new Set(problems.filter((problem) => !forwarded.has(problem)).map(identify));
  return problems.filter(
    (problem) =>
      !forwarded.has(problem) || (!told.has(identify(problem)) && told.add(identify(problem))),
  );
}

const forwardedTo = memoize((compilation: Compilation) => {
  const forwarded = new Set<Diagnostic>();
  compilation.hooks.afterSeal.tap(NAME, () => {
    compilation.errors = withoutRepeats(compilation.errors, forwarded);
    compilation.warnings = withoutRepeats(compilation.warnings, forwarded);
  });
  return forwarded;
});

/** They go whole, with their own module and line. */
export function forwardDiagnostics(
  compilation: Compilation,
  worker: Pick<BuiltWorker, 'errors' | 'warnings'>,
): void {
  for (const kind of ['errors', 'warnings'] as const) {
    for (const problem of worker[kind]) {
      forwardedTo(compilation).add(problem);
      compilation[kind].push(problem as WebpackError);
    }
  }
}

export function warnOfLateServiceWorker(compilation: Compilation, label: string): void {
  const warning = new compilation.compiler.webpack.WebpackError(
    `The service worker ${label} starts asynchronously (top-level await or a WebAssembly ` +
      'import), so browsers ignore the listeners that it adds after that. Add them first, and ' +
      'use import() inside them.',
  );
  forwardDiagnostics(compilation, { errors: [], warnings: [warning] });
}

export function explainNameClashes(compilation: Compilation, workerFiles: Set<string>): void {
  const explained = new Set<string>();
  compilation.errors = compilation.errors.filter((error) => {
    const file = clashingFileOf(error);
    if (!file || !workerFiles.has(file) || typeof error === 'string') return true;
    error.message +=
      "\nA worker's file has this name. Give the worker another `name`, or put [contenthash] " +
      'in `filename` and `chunkFilename`.';
    return !explained.has(file) && explained.add(file);
  });
}
