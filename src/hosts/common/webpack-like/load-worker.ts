// What the loaders that users name have in common.
import { bundlerOf, type Bundler } from './bundlers';
import { surroundingsOf } from '../../webpack/internals/modules';
import { refusal } from '../../../core/plan/refusal';

export const loadWorker: Bundler['loadWorker'] = async (loader, request, resource) => {
  const compiler = surroundingsOf(loader)?.compilation.compiler;
  if (!compiler) {
    throw refusal(
      'The worker loader needs the compiler, which thread-loader and its like do not pass on. ' +
        'List the worker loader before thread-loader in `use`.',
    );
  }
  return bundlerOf(compiler).loadWorker(loader, request, resource);
};
