// A notice is a doubt about code that may work as it is. Create React App fails its CI build on a
// warning, so a notice is logged instead: once, by the page, however many workers share it.
import { resolve } from 'node:path';
import type { Compilation, Compiler, Module, WebpackError } from 'webpack';
import { relativePath } from '../../../core/plan/file-names';
import { NAME } from '../../../core/support/constants';
import { memoize } from '../../../core/support/memoize';
import { withoutQuery } from '../../../core/support/urls';
import { dropLog, messageOf } from './internals/messages';
import { isWorkerCompiler } from './lineage';

/** What is to be logged for a compilation, its workers' notices included. */
export const noticesOf = memoize((_compilation: Compilation) => new Set<string>());

/** `text` starts with the line and column, if it has any. */
export function addNotice(compilation: Compilation, module: Module, text: string): void {
  const file = relativePath(compilation.compiler.context, module.nameForCondition() ?? '');
  noticesOf(compilation).add(`${file} ${text}`);
}

export function logNotices(compilation: Compilation): void {
  if (isWorkerCompiler(compilation.compiler)) return;
  const notices = [...noticesOf(compilation)].sort();
  for (const notice of notices) compilation.getLogger(NAME).warn(notice);
  printUnlessShown(compilation, notices);
}

/** The notices of each compiler's last build, which a rebuild does not print again. */
const lastNotices = new WeakMap<Compiler, string[]>();

/**
 * A CLI prints the log with the stats. Frameworks print only errors and warnings, and Node's API
 * nothing. So what has not been put into text when the build is over goes to the console.
 */
function printUnlessShown(compilation: Compilation, notices: string[]): void {
  const { compiler, hooks } = compilation;
  let unseen = notices.filter((notice) => !lastNotices.get(compiler)?.includes(notice));
  lastNotices.set(compiler, notices);
  if (unseen.length === 0) return;

  hooks.statsNormalize.tap({ name: NAME, stage: Infinity }, ({ logging }, { forToString }) => {
    if (forToString && logging && logging !== 'none' && logging !== 'error') unseen = [];
  });
  const print = () => {
    for (const notice of unseen) console.warn(`${NAME}: ${notice}`);
    // The stats of several compilers are printed when the last is done, which may be later.
    if (unseen.length > 0) dropLog(compilation);
  };
  // A watcher reports as soon as a build is done. After a single run, a CLI first stores the cache.
  pendingPrints(compiler.watchMode ? compiler : process).push(print);
}

/** What is to be printed once its compiler, or else the process, has had its say. */
const pendingPrints = memoize((owner: Compiler | typeof process) => {
  const prints: (() => void)[] = [];
  const flush = () => prints.splice(0).forEach((print) => print());
  if ('hooks' in owner) owner.hooks.afterDone.tap(NAME, () => void setImmediate(flush));
  else owner.once('exit', flush);
  return prints;
});

/**
 * A file that the page and three workers import has each of its problems once, not four times. Only
 * a problem that `isOfWorker` can be a repeat.
 */
export function dropRepeats(
  compilation: Compilation,
  isOfWorker: (problem: WebpackError) => boolean,
): void {
  function identify(problem: WebpackError): string {
    const { module, file = '', loc } = Object(problem) as Partial<WebpackError>;
    const path =
      module?.nameForCondition() ??
      module?.identifier() ??
      resolve(compilation.compiler.context, withoutQuery(file));
    const start = loc && 'start' in loc ? loc.start : undefined;
    // Rspack draws a frame around a message, and wraps its lines.
    const words = messageOf(problem).replace(/[\s×⚠\u2500-\u257f]/gu, '');
    return JSON.stringify([path, start?.line, start?.column, words]);
  }

  for (const problems of [compilation.errors, compilation.warnings] as WebpackError[][]) {
    const all = [...problems];
    if (!all.some(isOfWorker)) continue;
    const told = new Set(all.filter((problem) => !isOfWorker(problem)).map(identify));
    const repeats = all.flatMap((problem, index) => {
      if (!isOfWorker(problem)) return [];
      const identity = identify(problem);
      if (told.has(identity)) return [index];
      told.add(identity);
      return [];
    });
    for (const index of repeats.reverse()) problems.splice(index, 1);
  }
}
