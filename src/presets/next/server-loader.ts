// What the import forms give in the server's bundle: an empty URL, or a constructor that explains
// itself.
import type { Compilation } from 'webpack';
import type { GeneratedCode } from '../../core/codegen/code-writer';
import { EMPTY_URL, writeAbsentWorker } from '../../core/codegen/launcher';
import { readQueryForm } from '../../core/options/import-syntax';
import { readLoaderOptions, toRequest } from '../../core/options/loader-options';
import type { WorkerRequest } from '../../core/options/worker-request';
import { NAME } from '../../core/support/constants';
import { moduleAndCompilationOf } from '../../hosts/common/webpack-like/internals/loaders';
import type { AnyLoaderContext } from '../../hosts/common/webpack-like/internals/types';
import {
  createGeneratedModule,
  pitch as loadGenerated,
  provideCode,
} from '../../hosts/webpack/launchers/generated-modules';
import type { Resolved } from '../../hosts/webpack/launchers/resolve';

const ON_SERVER =
  'This worker was started during server rendering. Start it in an effect or an event handler.';

const writeStub = (request: WorkerRequest): GeneratedCode =>
  request.exports === 'url'
    ? EMPTY_URL
    : writeAbsentWorker({ ...request, esModule: true }, ON_SERVER);

export async function createServerStub(
  compilation: Compilation,
  request: WorkerRequest,
): Promise<Resolved> {
  const name = `${NAME}/server-${request.exports}`;
  const module = createGeneratedModule(compilation, {
    request: name,
    userRequest: name,
    resource: '',
  });
  provideCode(compilation, module, writeStub(request));
  return { module };
}

export function pitch(this: AnyLoaderContext): string {
  const { module, compilation } = moduleAndCompilationOf(this)!;
  const request =
    readQueryForm(this.resourceQuery)?.worker ??
    toRequest(readLoaderOptions(this.getOptions()), '');
  provideCode(compilation, module, writeStub(request));
  return loadGenerated.call(this);
}
