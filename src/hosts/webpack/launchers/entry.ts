// The plan of a worker whose file webpack has resolved, and the worker's first module. That is made
// in the worker's own compilation or, with `share`, in the page's.
import type { Compilation, Compiler, Module, NormalModule } from 'webpack';
import { writeBootstrap } from '../../../core/codegen/bootstrap';
import type { Bootstrap, WorkerRequest } from '../../../core/options/worker-request';
import { checkModuleType } from '../../../core/plan/advice';
import { factoryKey } from '../../../core/plan/file-names';
import { planWorker } from '../../../core/plan/plan-worker';
import { NAME } from '../../../core/support/constants';
import type { FactoryResult } from '../../common/webpack-like/internals/types';
import { describeOutput, platformOf, targetOf } from '../../common/webpack-like/read-config';
import type { WebpackPlan } from '../child/result';
import { changeLoaders } from '../internals/modules';
import { createGeneratedModule, provideCode } from './generated-modules';
import { EXTRACT_LOADER, pathOf, portableRequest, resolveOrThrow, type Lookup } from './resolve';

export function entryCreator(target: Lookup, { bootstrap, factory }: WorkerRequest) {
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
      module: main && bootstrap ? createBootstrap(compilation, bootstrap, main) : main,
      cacheable: false,
    };
  };
}

function createBootstrap(compilation: Compilation, bootstrap: Bootstrap, main: Module): Module {
  const {
    request = main.identifier(),
    userRequest = request,
    resource = '',
  } = main as Partial<NormalModule>;
  const prefix = `${NAME}/${bootstrap}?${platformOf(compilation.compiler)}!`;
  const layer = main.layer ?? undefined;
  const module = createGeneratedModule(compilation, {
    request: prefix + request,
    userRequest: prefix + userRequest,
    resource,
    layer,
  });
  provideCode(compilation, module, {
    ...writeBootstrap(describeOutput(compilation), bootstrap),
    main,
  });
  return module;
}

/** A worker's file as one form has asked for it. */
export interface ResolvedWorker {
  request: WorkerRequest;
  target: Lookup;
  /** The module that the target resolves to. It is never built in this compilation. */
  file: Module;
  /** For a factory: what it has in common with those that are the same. */
  factoryIdentity?: string;
}

/** The request must have had the settings applied. */
export function planResolved(asked: ResolvedWorker, compiler: Compiler): WebpackPlan {
  const { request, target, file, factoryIdentity } = asked;
  checkModuleType(file);
  const resolved = {
    path: pathOf(file, target),
    identifier: file.identifier(),
    portableRequest: portableRequest(file, compiler.context),
    layer: file.layer,
    factoryIdentity,
  };
  return {
    ...planWorker(request, resolved, targetOf(compiler)),
    createEntry: entryCreator(target, request),
  };
}
