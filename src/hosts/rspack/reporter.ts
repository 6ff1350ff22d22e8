// Tells the problems that were found in a module.
import type { Notice, Problem } from '../../core/analysis/findings';
import { LIKE_A_URL } from '../../core/plan/call-rules';
import { relativePath } from '../../core/plan/file-names';
import { originalPosition, type MappedText } from '../../core/transform/mapped-text';
import { holdsForFiles } from '../../core/transform/resolve-sites';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { ownSyntaxOf } from './config';
import { notify, tell, type Diagnostic } from './diagnostics';
import { findFile } from './find-file';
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

  async function holds(notice: Notice): Promise<boolean> {
    if (notice.isOwnSyntax && ownSyntaxOf(compilation.compiler) !== false) return false;
    return holdsForFiles(notice, (request) => findFile(loader, request, LIKE_A_URL));
  }

  return {
    error: teller('errors'),
    warning: teller('warnings'),
    async notice(notice: Notice): Promise<void> {
      if (!(await holds(notice))) return;
      const file = relativePath(loader.rootContext, loader.resourcePath);
      const { line, column } = originalPosition(code, notice.loc.start);
      notify(loader, `${file} ${line}:${column} ${notice.message}`);
    },
  };
}
