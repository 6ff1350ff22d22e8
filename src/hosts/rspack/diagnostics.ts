// Errors, warnings and notices. Rspack gives those of a loader no position, so ours go to the compilation.
import { resolve } from 'node:path';
import type { Compilation, NormalModule, WebpackError } from 'webpack';
import { relativePath } from '../../core/plan/portable-names';
import { refusal } from '../../core/plan/refusal';
import { stateOf } from '../webpack/state';
import { memoize } from '../../core/support/memoize';
import { withoutQuery } from '../../core/support/urls';
import { surroundingsOf } from '../webpack/internals/modules';
import { ifKept } from './kept-modules';
import type { Loader } from './requests';

const KINDS = ['errors', 'warnings'] as const;

/** One of a child compiler has a `file`, since its module is gone by the time that it is told. */
export interface Diagnostic extends Partial<Pick<WebpackError, 'module' | 'file' | 'loc'>> {
  kind: (typeof KINDS)[number];
  message: string;
}

export function addDiagnostic(
  compilation: Compilation,
  { kind, message, ...place }: Diagnostic,
): void {
  compilation[kind].push(Object.assign(refusal(message), place) as WebpackError);
}

export function tell(loader: Loader, diagnostic: Diagnostic): void {
  const { compilation } = surroundingsOf(loader)!;
  ifKept(loader, () => addDiagnostic(compilation, diagnostic));
}

/** `text` starts with the file, and with the line and column if it has any. */
export function notify(loader: Loader, text: string): void {
  const { notices } = stateOf(surroundingsOf(loader)!.compilation);
  ifKept(loader, () => notices.add(text));
}

/** The notices about modules that do not parse, each with its module. */
const unreadableIn = memoize((_compilation: Compilation) => new Map<NormalModule, string>());

export function noteUnreadable(loader: Loader, reason: string): void {
  const { module, compilation } = surroundingsOf(loader)!;
  const notice =
    `${relativePath(loader.rootContext, loader.resourcePath)} has syntax that the plugin cannot ` +
    `read, so its calls are not bundled: ${reason}. Have a loader transpile it.`;
  ifKept(loader, () => unreadableIn(compilation).set(module, notice));
}

/** Rspack reads some syntax that we do not, such as JSX. Where it cannot either, it has said so. */
export function gatherUnreadable(compilation: Compilation): void {
  for (const [module, notice] of unreadableIn(compilation)) {
    if (!module.error) stateOf(compilation).notices.add(notice);
  }
}

/** Rspack draws a frame around each message, and would draw another when it is told again. */
const withoutFrame = (message: string) =>
  message.replace(/^ {2}(\S*[×⚠│]\S* | {0,2})/gm, '').trimEnd();

/** Gives the problems of a worker's own compilation as plain data. */
export function readDiagnostics(compilation: Compilation): Diagnostic[] {
  return KINDS.flatMap((kind) =>
    (compilation[kind] as WebpackError[]).map(({ message, module, file, loc }) => ({
      kind,
      message: withoutFrame(message),
      file: module?.readableIdentifier(compilation.requestShortener).split('!').at(-1) ?? file,
      loc,
    })),
  );
}

/** A file that is built for the page and for workers has each of its problems once. */
export function dropRepeats(compilation: Compilation): void {
  function identify({ module, file = '', loc, message }: WebpackError): string {
    const path =
      module?.nameForCondition() ?? resolve(compilation.compiler.context, withoutQuery(file));
    const start = loc && 'start' in loc ? loc.start : undefined;
    return JSON.stringify([path, start, message.replace(/[^\p{L}\p{N}]/gu, '')]);
  }

  for (const kind of KINDS) {
    const problems = compilation[kind] as WebpackError[];
    const identities = [...problems].map(identify);
    for (let index = identities.length - 1; index > 0; index--) {
      if (identities.indexOf(identities[index]!) < index) problems.splice(index, 1);
    }
  }
}
