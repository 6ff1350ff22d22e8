// Turns the problems that were found in a module into errors, warnings and notices.
import type { Compilation, NormalModule, WebpackError } from 'webpack';
import type { Findings, Notice, Problem } from '../../../core/analysis/findings';
import type { Range } from '../../../core/analysis/syntax/text';
import { LIKE_A_URL, type OwnSyntax } from '../../../core/plan/call-rules';
import { memoize } from '../../../core/support/memoize';
import { ownProblems } from '../../../core/transform/edits';
import { findOriginal, type MappedText } from '../../../core/transform/mapped-text';
import { holdsForFiles } from '../../../core/transform/resolve-sites';
import type { Source } from '../../common/webpack-like/internals/types';
import { addNotice } from '../../common/webpack-like/notices';
import { ownWorkersOf, placeOf, urlAssetsOf } from '../internals/dependencies';
import { note, notesOf } from '../internals/modules';
import { resolveTarget } from '../launchers/resolve';

const mapOf = memoize((source: Source) => source.map());

/** Where loaders have left a source map, this points into the user's own text. */
function originalLocation({ loc }: Problem, module: NormalModule) {
  const source = module.loaders.length > 0 && module.useSourceMap && module.originalSource();
  const map = source && mapOf(source);
  const start = map && findOriginal(map as MappedText['map'], loc.start);
  return start ? { start } : loc;
}

export function toWebpackError(
  problem: Problem,
  module: NormalModule,
  { compiler }: Compilation,
): WebpackError {
  const error = new compiler.webpack.WebpackError(problem.message);
  return Object.assign(error, { loc: originalLocation(problem, module) });
}

/** Is called once webpack has parsed the module. `moved` are the ranges that it was not shown. */
export function addProblems(
  module: NormalModule,
  compilation: Compilation,
  findings: Findings,
  moved: Range[],
  ownSyntax: OwnSyntax,
): void {
  // webpack can work out some URLs that we cannot, such as with `__resourceQuery`.
  const bundledByWebpack = ownWorkersOf(module);
  const copiedByWebpack = urlAssetsOf(module);

  function holds({ call, newUrl }: Notice): boolean {
    if (call && bundledByWebpack.has(placeOf(call))) return false;
    return !newUrl || ownSyntax === false || copiedByWebpack.has(placeOf(newUrl));
  }

  const { warnings, notices } = ownProblems(findings, moved);
  for (const warning of warnings.filter(holds)) {
    module.addWarning(toWebpackError(warning, module, compilation));
  }
  const noted = notices.filter(holds);
  if (noted.length === 0) return;
  const toNote = (notice: Notice) => ({
    text: `${placeOf(originalLocation(notice, module).start)} ${notice.message}`,
    file: notice.file,
  });
  note(module, { notices: noted.map(toNote) });
}

/** Files come and go while a module stays in the cache, so they are looked for in every build. */
export async function gatherNotices(compilation: Compilation): Promise<void> {
  const noting = [...compilation.modules].filter((module) => notesOf(module).notices);
  for (const module of noting as NormalModule[]) {
    for (const { text, file } of notesOf(module).notices!) {
      if (await holdsForFiles({ file }, (request) => findFile(compilation, module, request)))
        addNotice(compilation, module, text);
    }
  }
}

async function findFile(compilation: Compilation, caller: NormalModule, request: string) {
  const { module } = await resolveTarget(compilation, {
    request,
    context: caller.context ?? compilation.compiler.context,
    issuer: caller.resource,
    resolveOptions: LIKE_A_URL,
  });
  return module && (module.nameForCondition() ?? '');
}
