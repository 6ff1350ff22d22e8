// Runs after a module's other loaders. It points the calls that start workers at their launchers,
// and first cuts the module down to one of its factories if that is what was asked for.
import type { Rules } from '../../core/analysis/findings';
import { mayStartWorkers } from '../../core/analysis/may-start-workers';
import { isExcluded, rulesOf } from '../../core/plan/call-rules';
import { isInPackage } from '../../core/support/urls';
import { isScript, moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import type { SourceMap } from '../common/webpack-like/internals/types';
import { targetOf } from '../common/webpack-like/read-config';
import { getSettings, hasSettings } from '../common/webpack-like/settings';
import { mayExcludeOthersLater, ownSyntaxOf } from './config';
import { CALLS_LOADER, type Loader } from './requests';
import type * as rewriting from './rewrite-module';

/** Images and other files come by too, and must stay as they are. */
export const raw = true;

export default function rewriteCalls(this: Loader, content: Buffer, map?: SourceMap): void {
  const text = isDue(this) ? String(content) : '';
  const rules = rulesFor(this);
  if (!mayStartWorkers(text, rules) || leavesAlone(this)) return this.callback(null, content, map);

  // It is most of this package, and a build from a warm cache never needs it.
  const { transformModule } = require('./rewrite-module') as typeof rewriting;
  const done = this.async();
  transformModule(this, text, map, rules).then((code) => {
    if (!code) done(null, content, map);
    else done(null, code.text, this.sourceMap ? (code.map as SourceMap) : undefined);
  }, done);
}

function isDue(loader: Loader): boolean {
  const { module, compilation } = moduleAndCompilationOf(loader)!;
  // A module may have this loader twice, and only the last to run sees the final code.
  const isLast =
    loader.loaders.findIndex(({ path }) => path === CALLS_LOADER) === loader.loaderIndex;
  // Without the plugin, it is only the mark of a worker's first module.
  return isLast && hasSettings(compilation.compiler.root) && isScript(module);
}

/** Applies the option `exclude`, and keeps its answer out of a cache that could not check it. */
function leavesAlone(loader: Loader): boolean {
  const { root } = moduleAndCompilationOf(loader)!.compilation.compiler;
  if (mayExcludeOthersLater(root)) loader.cacheable(false);
  return isExcluded(loader.resourcePath, getSettings(root).options);
}

/** Rspack replaces defines after every loader, and does not tell what they are. */
function rulesFor(loader: Loader): Rules {
  const { compiler } = moduleAndCompilationOf(loader)!.compilation;
  const isDependency = isInPackage(loader.resourcePath);
  return { ...rulesOf(targetOf(compiler), ownSyntaxOf(compiler)), isDependency };
}
