// Makes the first module of a worker, in its own compilation or, with `share`, in the page's.
import type { Compilation, Module, NormalModule } from 'webpack';
import { describeOutput } from '../../common/webpack-like/describe-output';
import { writeHostEntry } from '../../../core/codegen/host-entry';
import { platformOf } from '../../common/webpack-like/read-config';
import type { Host, WorkerRequest } from '../../../core/options/worker-request';
import { EXTRACT_LOADER, NAME } from '../../../core/support/constants';
import { changeLoaders } from '../internals/modules';
import type { FactoryResult } from '../../common/webpack-like/internals/types';
import { createGeneratedModule, provideCode } from './generated-modules';
import { factoryKey } from '../../../core/plan/portable-names';
import { resolveOrThrow, type Target } from './target';

export function entryCreator(target: Target, { host, factory }: WorkerRequest) {
  return async (compilation: Compilation): Promise<FactoryResult> => {
    const result = await resolveOrThrow(compilation, target);
    const main = result.module as NormalModule | undefined;
    if (main && factory) {
      // The place is kept out of the module's id, and so out of the hash in the file's name.
      const options = `place=${factory.place}`;
      const query = `factory=${factoryKey(factory.fingerprint)}`;
      changeLoaders(main, { added: { loader: EXTRACT_LOADER, options, query } });
    }
    // The result is not cacheable, or webpack would drop the paths that resolving looked at.
    return {
      ...result,
      module: main && host ? createHost(compilation, host, main) : main,
      cacheable: false,
    };
  };
}

function createHost(compilation: Compilation, host: Host, main: Module): Module {
  const {
    request = main.identifier(),
    userRequest = request,
    resource = '',
  } = main as Partial<NormalModule>;
  const prefix = `${NAME}/${host}?${platformOf(compilation.compiler)}!`;
  const layer = main.layer ?? undefined;
  const module = createGeneratedModule(compilation, {
    request: prefix + request,
    userRequest: prefix + userRequest,
    resource,
    layer,
  });
  provideCode(compilation, module, {
    ...writeHostEntry(describeOutput(compilation), host),
    main,
  });
  return module;
}
