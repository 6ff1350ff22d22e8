// Errors, warnings and notices. Rspack gives those of a loader no position, so ours go to the compilation.
import type { Compilation, NormalModule, WebpackError } from 'webpack';
import { adviceOnRemote, refusal } from '../../core/plan/advice';
import { relativePath } from '../../core/plan/file-names';
import { memoize } from '../../core/support/memoize';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { messageOf } from '../common/webpack-like/internals/messages';
import { noticesOf } from '../common/webpack-like/notices';
import { hasFederation } from './internals';
import { ifKept } from './kept-modules';
import { WORKER_LAYER, type Loader } from './requests';

const KINDS = ['errors', 'warnings'] as const;

/** One of a child compiler has a `file`, since its module is gone by the time that it is told. */
export interface Diagnostic extends Partial<Pick<WebpackError, 'module' | 'file' | 'loc'>> {
  kind: (typeof KINDS)[number];
  message: string;
}

const filesToldByChildren = memoize((_compilation: Compilation) => new Set<string>());

export function addDiagnostic(
  compilation: Compilation,
  { kind, message, ...place }: Diagnostic,
): void {
  if (place.file) filesToldByChildren(compilation).add(place.file);
  compilation[kind].push(Object.assign(refusal(message), place) as WebpackError);
}

export function tell(loader: Loader, diagnostic: Diagnostic): void {
  const { compilation } = moduleAndCompilationOf(loader)!;
  ifKept(loader, () => addDiagnostic(compilation, diagnostic));
}

/** `text` starts with the file, and with the line and column if it has any. */
export function notify(loader: Loader, text: string): void {
  const notices = noticesOf(moduleAndCompilationOf(loader)!.compilation);
  ifKept(loader, () => notices.add(text));
}

/** The notices about modules that do not parse, each with its module. */
const unreadableIn = memoize((_compilation: Compilation) => new Map<NormalModule, string>());

export function noteUnreadable(loader: Loader, reason: string): void {
  const { module, compilation } = moduleAndCompilationOf(loader)!;
  const notice =
    `${relativePath(loader.rootContext, loader.resourcePath)} has syntax that the plugin cannot ` +
    `read, so its calls are not bundled: ${reason}. Have a loader transpile it.`;
  ifKept(loader, () => unreadableIn(compilation).set(module, notice));
}

/** Rspack reads some syntax that we do not, such as JSX. Where it cannot either, it has said so. */
export function gatherUnreadable(compilation: Compilation): void {
  for (const [module, notice] of unreadableIn(compilation)) {
    if (!module.error) noticesOf(compilation).add(notice);
  }
}

/** Rspack draws a frame around each message, and would draw another when it is told again. */
const withoutFrame = (message: string) =>
  message.replace(/^ {2}(\S*[×⚠│]\S* | {0,2})/gm, '').trimEnd();

/** Gives the problems of a worker's own compilation as plain data. */
export function readDiagnostics(compilation: Compilation): Diagnostic[] {
  const isFederated = hasFederation(compilation.compiler);
  return KINDS.flatMap((kind) =>
    (compilation[kind] as WebpackError[]).map((problem) => {
      const { message, module, file, loc } = problem;
      return {
        kind,
        message: withoutFrame(message) + (isFederated ? adviceOnRemote(messageOf(problem)) : ''),
        file: module?.readableIdentifier(compilation.requestShortener).split('!').at(-1) ?? file,
        loc,
      };
    }),
  );
}

/** Whether a problem is of a worker's own copy of a module. */
export function isOfWorker(compilation: Compilation, { module, file }: WebpackError): boolean {
  if (!module) return file !== undefined && filesToldByChildren(compilation).has(file);
  return module.layer === WORKER_LAYER || module.identifier().includes('calls-loader.js?entry');
}
