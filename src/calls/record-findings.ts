// Gives a module the dependencies, errors and warnings for what was found in it.
import type { Expression } from 'estree';
import type { Compilation, NormalModule } from 'webpack';
import { contains } from '../analysis/syntax/text';
import type { Parser, Range } from '../webpack/types';
import { callDependencies, type Rewrite } from './dependencies';
import type { Argument, CallSite, Findings } from '../analysis/findings';
import { toWebpackError } from './problems';

export function addRewrite(module: NormalModule, compilation: Compilation, { edits, optional }: CallSite): Rewrite {
  const { RewriteDependency } = callDependencies(compilation.compiler.webpack);
  const rewrite: Rewrite = { arguments: [], edits, optional };
  module.addDependency(new RewriteDependency(rewrite));
  return rewrite;
}

export function addArgument(
  parser: Parser,
  compilation: Compilation,
  node: Expression,
  rewrite: Rewrite,
  argument: Argument,
): void {
  const { module } = parser.state;
  const { webpack } = compilation.compiler;
  const { range, parts, error, loc } = argument;
  for (const name of argument.reads) parser.callHooksForName(parser.hooks.expression, name, node);

  if (error) {
    module.addError(toWebpackError(error, module, compilation));
    module.addPresentationalDependency(new webpack.dependencies.ConstDependency('null', range));
    return;
  }
  const targets = argument.targets.map(({ request, label }) => {
    const { TargetDependency } = callDependencies(webpack);
    const target = new TargetDependency(request, { label, mayBeMissing: rewrite.optional });
    target.loc = loc;
    whenUsageIsKnown(parser, compilation, (usedBy) => (target.data.usedBy = usedBy));
    module.addDependency(target);
    return target;
  });
  rewrite.arguments.push({ range, parts, targets });
}

type UsageCallback = (usedBy: boolean | Set<string> | undefined) => void;
type InnerGraph = {
  onUsage(state: Parser['state'], callback: UsageCallback): void;
  getInnerGraphUtils?(compilation: Compilation): InnerGraph;
};

function whenUsageIsKnown(parser: Parser, compilation: Compilation, callback: UsageCallback): void {
  const innerGraph = compilation.compiler.webpack.optimize.InnerGraph as unknown as InnerGraph;
  // Newer releases keep one for each compilation.
  (innerGraph.getInnerGraphUtils?.(compilation) ?? innerGraph).onUsage(parser.state, callback);
}

export function addRemovalsAndWarnings(
  module: NormalModule,
  compilation: Compilation,
  findings: Findings,
  hidden: Range[],
): void {
  const { ConstDependency } = compilation.compiler.webpack.dependencies;
  for (const range of findings.removals) module.addPresentationalDependency(new ConstDependency(';', range));
  // A call inside moved code is told of by the worker that it moves to.
  for (const warning of findings.warnings) {
    if (!hidden.some((range) => contains(range, warning.loc.range)))
      module.addWarning(toWebpackError(warning, module, compilation));
  }
}
