// Runs the analysis for a module of a compilation.
import type { Compilation, Compiler, NormalModule } from 'webpack';
import type * as analysis from '../analysis/find-workers';
import type { Findings, NamedConstructor, Rules } from '../analysis/findings';
import { mayStartWorkers, WEBWORKIFY_REQUEST } from '../analysis/may-start-workers';
import { enclosingWorkers } from '../child/lineage';
import type { CallSettings } from '../codegen/edits';
import { matches } from '../options/condition';
import {
  comparesValues,
  mayBeBundledAgain,
  platformOf,
  startType,
  targetsNode,
} from '../options/platform';
import { getSettings } from '../options/settings';
import { memoize } from '../support/memoize';
import { isDependency, note, notesOf } from '../webpack/modules';
import { readProgram } from '../webpack/parser';
import { definedString, isAnyDefinedAs } from '../webpack/values';

/** The rules that are the same for every module of a compiler. */
export function compilerRules(
  compiler: Compiler,
): Pick<Rules, 'kinds' | 'takesNewUrl' | 'webworkifyRequests'> {
  const { worker, sharedWorker, serviceWorker, worklet, classic, newUrl } =
    getSettings(compiler).options;
  // A server's bundle often holds the browser's code too, and never runs these.
  const onServer = targetsNode(compiler) && {
    sharedWorker: false,
    serviceWorker: false,
    worklet: false,
  };
  // An alias lets dependencies that import the old package use the adapter.
  const aliases = Object.entries(compiler.options.resolve.alias ?? {}).filter(
    ([, to]) => to === WEBWORKIFY_REQUEST,
  );
  return {
    kinds: { worker, sharedWorker, serviceWorker, worklet, classic, ...onServer },
    takesNewUrl: Boolean(newUrl) || enclosingWorkers(compiler).length > 0,
    webworkifyRequests: [WEBWORKIFY_REQUEST, ...aliases.map(([name]) => name.replace(/\$$/, ''))],
  };
}

export const callSettings = (compiler: Compiler): CallSettings => ({
  platform: platformOf(compiler),
  isLibrary: mayBeBundledAgain(compiler),
  hasFilenameOption: Boolean(getSettings(compiler).options.filename),
  comparesValues: comparesValues(compiler),
  startType: (scope, written) => startType(compiler, scope, written),
});

const rulesOf = memoize((compilation: Compilation) => ({
  ...compilerRules(compilation.compiler),
  definesModule: isAnyDefinedAs(compilation, 'module'),
}));

/** The parser option `worker`, which is about the calls that webpack bundles itself. */
export type OwnSyntax = boolean | string[] | undefined;

/** Reads `Name` and `Name from request`. The rest of that option's list is of functions. */
function namedConstructors(ownSyntax: OwnSyntax): NamedConstructor[] {
  return (Array.isArray(ownSyntax) ? ownSyntax : []).flatMap((item) => {
    const [, path, request] = /^([\w$][\w$.]*)(?: from (.+))?$/.exec(item) ?? [];
    return path === undefined ? [] : [{ path, request }];
  });
}

export function isExcluded(module: NormalModule, compiler: Compiler): boolean {
  const { exclude } = getSettings(compiler).options;
  return exclude !== undefined && matches(exclude, module.nameForCondition() ?? '');
}

export function findCalls(
  text: string,
  module: NormalModule,
  compilation: Compilation,
  ownSyntax: OwnSyntax,
): Findings | undefined {
  const rules: Rules = {
    ...rulesOf(compilation),
    defines: (name) => definedString(module, compilation, name),
    isDependency: isDependency(module),
    isLenient: ownSyntax === false,
    constructors: namedConstructors(ownSyntax),
    factoryPlaces: notesOf(module).factoryPlaces,
  };
  if (!mayStartWorkers(text, rules)) return undefined;
  note(module, { isExcluded: isExcluded(module, compilation.compiler) });
  if (notesOf(module).isExcluded) return undefined;

  // It is most of this package, and a build from a warm cache never needs it.
  const { findWorkers } = require('../analysis/find-workers') as typeof analysis;
  return readProgram(compilation.compiler.webpack, module, text, (program, comments) =>
    findWorkers(text, program, comments, rules),
  );
}
