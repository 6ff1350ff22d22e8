// Gives the dependency of a call its module: the launcher for the worker.
import type { Compilation, NormalModule, WebpackError } from 'webpack';
import { adviceOnMissingFile } from '../../../core/plan/advice';
import { LIKE_A_URL } from '../../../core/plan/call-rules';
import type { CallTarget } from '../../../core/transform/edits';
import { isUnresolved } from '../../common/webpack-like/internals/messages';
import type { FactoryRequest, ModuleFactory } from '../../common/webpack-like/internals/types';
import { createLauncher } from '../launchers/launchers';
import { targetOfModule, type Lookup } from '../launchers/resolve';

export interface TargetData extends CallTarget {
  mayBeMissing: boolean;
}

const dataOf = ({ dependencies }: FactoryRequest) =>
  (dependencies[0] as unknown as { data: TargetData }).data;

export const targetFactory = (compilation: Compilation): ModuleFactory => ({
  create(request, done) {
    const { worker, label, mayBeMissing } = dataOf(request);
    createLauncher(compilation, worker, targetOf(compilation, request)).then(
      ({ error, ...result }) => {
        if (!error || !isUnresolved(error)) return done(error, result);
        // The result lists the paths that were tried, so watch mode notices when the file appears.
        if (mayBeMissing) return done(null, result);
        const message = `${error.message}\n${adviceOnMissingFile(label)}`;
        done(
          Object.assign(new Error(message), { details: (error as WebpackError).details }),
          result,
        );
      },
      done,
    );
  },
});

function targetOf(compilation: Compilation, asked: FactoryRequest): Lookup {
  const { context, contextInfo, resolveOptions, dependencies } = asked;
  const { request } = dataOf(asked);
  if (request === undefined) {
    return targetOfModule(
      compilation,
      compilation.moduleGraph.getParentModule(dependencies[0]!) as NormalModule,
    );
  }
  return {
    request,
    context,
    issuer: contextInfo.issuer,
    issuerLayer: contextInfo.issuerLayer,
    resolveOptions: resolveOptions
      ? compilation.compiler.webpack.util.cleverMerge(resolveOptions, LIKE_A_URL)
      : LIKE_A_URL,
  };
}
