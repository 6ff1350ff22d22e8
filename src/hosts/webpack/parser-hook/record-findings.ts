// Gives a module the dependencies and errors for what was found in it.
import type { Expression } from 'estree';
import type { Compilation, NormalModule } from 'webpack';
import type { Findings } from '../../../core/analysis/findings';
import type { Argument, CallSite } from '../../../core/transform/edits';
import type { Parser } from '../../common/webpack-like/internals/types';
import { whenUsageIsKnown } from '../internals/parser';
import { callDependencies, type Rewrite } from './dependencies';
import { toWebpackError } from './problems';

export function addRewrite(
  module: NormalModule,
  compilation: Compilation,
  { edits, optional }: CallSite,
): Rewrite {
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
  const { edits, error, loc } = argument;
  for (const name of argument.reads) parser.callHooksForName(parser.hooks.expression, name, node);

  if (error) {
    module.addError(toWebpackError(error, module, compilation));
    module.addPresentationalDependency(new webpack.dependencies.ConstDependency('null', loc.range));
    return;
  }
  const targets = argument.targets.map((data) => {
    const { TargetDependency } = callDependencies(webpack);
    const target = new TargetDependency({ ...data, mayBeMissing: rewrite.optional });
    target.loc = loc;
    whenUsageIsKnown(parser, compilation, (usedBy) => (target.data.usedBy = usedBy));
    module.addDependency(target);
    return target;
  });
  rewrite.arguments.push({ edits, targets });
}

export function addRemovals(
  module: NormalModule,
  compilation: Compilation,
  { removals }: Findings,
): void {
  const { ConstDependency } = compilation.compiler.webpack.dependencies;
  for (const range of removals) module.addPresentationalDependency(new ConstDependency(';', range));
}
