import type { Compilation, WebpackError } from 'webpack';
import type { BuiltWorker } from '../child-compiler';
import { NAME } from '../support/constants';
import { memoize } from '../support/memoize';
import type { AnyLoaderContext } from '../webpack/types';

/** Where a problem is and what it says. A file that the page and three workers import has it once, not four times. */
function identify(problem: Error, compilation: Compilation): string {
  const { module, loc, message } = problem as WebpackError;
  const start = loc && 'start' in loc ? ` ${loc.start.line}:${loc.start.column}` : '';
  const file = module?.nameForCondition();
  const place = file
    ? compilation.requestShortener.shorten(file)
    : module?.readableIdentifier(compilation.requestShortener);
  return place ? `${place}${start}\n${message}` : message;
}

const IN_WORKER = 'In a worker, ';
const forwardedErrors = new WeakSet<Error>();

const isWarningCopy = ({ message }: Error) => message.startsWith(IN_WORKER);
const isForwarded = (problem: Error) => forwardedErrors.has(problem) || isWarningCopy(problem);

function withoutRepeats<Problem extends Error>(problems: Problem[], compilation: Compilation): Problem[] {
  if (!problems.some(isForwarded)) return problems;
  const keyOf = (problem: Error) =>
    isWarningCopy(problem) ? problem.message.slice(IN_WORKER.length) : identify(problem, compilation);
  const told = new Set(problems.filter((problem) => !isForwarded(problem)).map(keyOf));
  return problems.filter((problem) => {
    if (!isForwarded(problem)) return true;
    const key = keyOf(problem);
    return !told.has(key) && told.add(key);
  });
}

/** Drops the forwarded problems that the compilation already has. Both the plugin and the loader ask for that. */
export const tellProblemsOnce = memoize((compilation: Compilation): void => {
  compilation.hooks.afterSeal.tap(NAME, () => {
    compilation.errors = withoutRepeats(compilation.errors, compilation);
    compilation.warnings = withoutRepeats(compilation.warnings, compilation);
  });
});

export function forwardDiagnostics(loader: AnyLoaderContext, { errors, warnings }: BuiltWorker): void {
  const compilation = loader._compilation!;
  if (errors.length + warnings.length === 0) return;
  tellProblemsOnce(compilation);

  // Errors go whole, with their own module and line.
  for (const error of errors) {
    forwardedErrors.add(error);
    compilation.errors.push(error as WebpackError);
  }

  // Warnings must survive in the cache with the loader's module, and only their text does.
  for (const warning of warnings) {
    const message = isWarningCopy(warning) ? warning.message : IN_WORKER + identify(warning, compilation);
    const copy = new compilation.compiler.webpack.WebpackError(message);
    copy.name = warning.name;
    copy.details = (warning as WebpackError).details;
    loader._module!.addWarning(copy);
  }
}
