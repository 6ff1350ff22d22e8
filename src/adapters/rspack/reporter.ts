// Tells the problems that were found in a module.
import type { Notice, Problem } from '../../analysis/findings';
import { LIKE_A_URL } from '../../calls/rules';
import { relativePath } from '../../loader/portable-names';
import { originalPosition, type MappedText } from '../../rewrite/mapped-text';
import { stateOf } from '../../state';
import { isInPackage } from '../../support/urls';
import { surroundingsOf } from '../../webpack/modules';
import { ownSyntaxOf } from './config';
import { tell, type Diagnostic } from './diagnostics';
import type { Loader } from './requests';
import { findFile } from './resolve-sites';

export function createReporter(loader: Loader, code: MappedText) {
  const { module, compilation } = surroundingsOf(loader)!;

  const teller = (kind: Diagnostic['kind']) => (problem: Problem) => {
    const [start, end] = [problem.loc.start, problem.loc.end].map((at) =>
      originalPosition(code, at),
    );
    tell(loader, { kind, message: problem.message, module, loc: { start: start!, end } });
  };

  async function holds({ file, isOwnSyntax }: Notice): Promise<boolean> {
    if (isOwnSyntax && ownSyntaxOf(compilation.compiler) !== false) return false;
    if (!file) return true;
    // A name that only resolves into a package is no file of the project.
    const found = await findFile(loader, file.request, LIKE_A_URL);
    return file.exists ? found !== undefined && !isInPackage(found) : found === undefined;
  }

  return {
    error: teller('errors'),
    warning: teller('warnings'),
    async notice(notice: Notice): Promise<void> {
      if (!(await holds(notice))) return;
      // No cache keeps a log, so the module must give it in every build.
      loader.cacheable(false);
      const file = relativePath(loader.rootContext, loader.resourcePath);
      const { line, column } = originalPosition(code, notice.loc.start);
      stateOf(compilation).notices.add(`${file} ${line}:${column} ${notice.message}`);
    },
  };
}
