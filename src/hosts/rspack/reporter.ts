// Tells the problems that were found in a module.
import type { Notice, Problem } from '../../core/analysis/findings';
import { splitUrl } from '../../core/analysis/workers/split-url';
import { LIKE_A_URL } from '../../core/plan/call-rules';
import { relativePath } from '../../core/plan/file-names';
import { originalPosition, type MappedText } from '../../core/transform/mapped-text';
import { holdsForFiles } from '../../core/transform/resolve-sites';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { noticesOf } from '../common/webpack-like/notices';
import { tell, type Diagnostic } from './diagnostics';
import { findFile } from './find-file';
import { ifKept } from './kept-modules';
import type { Loader } from './requests';

export function createReporter(loader: Loader, code: MappedText) {
  const { module, compilation } = moduleAndCompilationOf(loader)!;

  const teller =
    (kind: Diagnostic['kind']) =>
    ({ loc, message }: Problem) => {
      const start = originalPosition(code, loc.start);
      // A transpiler's map is not exact about ends.
      const isUnmoved = start.line === loc.start.line && start.column === loc.start.column;
      tell(loader, { kind, message, module, loc: isUnmoved ? { start, end: loc.end } : { start } });
    };

  /** Rspack gives a block to each file that its own syntax bundles. */
  const isBundledByRspack = ({ newUrl, file }: Notice) =>
    newUrl !== undefined &&
    module.blocks
      .flatMap((block) => block.dependencies as { request?: string }[])
      .some(({ request }) => request && splitUrl(request).request === file?.request);

  return {
    error: teller('errors'),
    warning: teller('warnings'),
    async notice(notice: Notice): Promise<void> {
      const find = (request: string) => findFile(loader, request, LIKE_A_URL);
      if (!(await holdsForFiles(notice, find))) return;
      const file = relativePath(loader.rootContext, loader.resourcePath);
      const { line, column } = originalPosition(code, notice.loc.start);
      const text = `${file} ${line}:${column} ${notice.message}`;
      ifKept(loader, () => isBundledByRspack(notice) || noticesOf(compilation).add(text));
    },
  };
}
