// Points a module's calls that start workers at their launchers, and first cuts the module down to
// one of its factories if that is what was asked for.
import type { Rules } from '../../core/analysis/findings';
import { mayStartWorkers } from '../../core/analysis/may-start-workers';
import { stringIn } from '../../core/analysis/syntax/text';
import { isExcluded, rulesOf } from '../../core/plan/call-rules';
import { isInPackage } from '../../core/support/urls';
import { isScript, moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import type { SourceMap } from '../common/webpack-like/internals/types';
import { isOwnFile } from '../common/webpack-like/own-files';
import { targetOf } from '../common/webpack-like/read-config';
import { getSettings, hasSettings } from '../common/webpack-like/settings';
import { hasPersistentCache, mayExcludeOthersLater, ownSyntaxOf } from './config';
import { definesOf } from './internals';
import { CALLS_LOADER, type Loader } from './requests';
import type * as rewriting from './rewrite-module';

export function rewriteCalls(loader: Loader, content: Buffer, map?: SourceMap): void {
  const text = isDue(loader) ? String(content) : '';
  const rules = rulesFor(loader);
  if (!mayStartWorkers(text, rules) || leavesAlone(loader)) {
    return loader.callback(null, content, map);
  }

  // It is most of this package, and a build from a warm cache never needs it.
  const { transformModule } = require('./rewrite-module') as typeof rewriting;
  const done = loader.async();
  transformModule(loader, text, map, rules).then((code) => {
    if (!code) done(null, content, map);
    else done(null, code.text, loader.sourceMap ? (code.map as SourceMap) : undefined);
  }, done);
}

function isDue(loader: Loader): boolean {
  const { module, compilation } = moduleAndCompilationOf(loader)!;
  // A module may have this loader twice, and only the last to run sees the final code.
  const isLast =
    loader.loaders.findIndex(({ path }) => isOwnFile(path, CALLS_LOADER)) === loader.loaderIndex;
  // Without the plugin, it is only the mark of a worker's first module.
  return isLast && hasSettings(compilation.compiler.root) && isScript(module);
}

/** Applies the option `exclude`, and keeps its answer out of a cache that could not check it. */
function leavesAlone(loader: Loader): boolean {
  const { root } = moduleAndCompilationOf(loader)!.compilation.compiler;
  if (mayExcludeOthersLater(root)) loader.cacheable(false);
  return isExcluded(loader.resourcePath, getSettings(root).options);
}

function rulesFor(loader: Loader): Rules {
  const { compiler } = moduleAndCompilationOf(loader)!.compilation;
  const definitions = definesOf(compiler.root);

  function defines(name: string): string | undefined {
    // The next process may define it otherwise, and the rewritten text no longer has the name.
    if (definitions.has(name) && hasPersistentCache(compiler.root)) loader.cacheable(false);
    return stringIn(definitions.get(name));
  }
  return {
    ...rulesOf(targetOf(compiler), ownSyntaxOf(compiler)),
    isDependency: isInPackage(loader.resourcePath),
    defines,
    definesModule: [...definitions.values()].some((code) => stringIn(code) === 'module'),
  };
}
