// What the import forms give in the server's bundle: an empty URL, or a constructor that explains
// itself.
import type { Compilation } from 'webpack';
import { writeServerStub } from '../../core/codegen/launcher';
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
  provideCode(compilation, module, writeServerStub(request));
  return { module };
}

export function pitch(this: AnyLoaderContext): string {
  const { module, compilation } = moduleAndCompilationOf(this)!;
  const request =
    readQueryForm(this.resourceQuery)?.worker ??
    toRequest(readLoaderOptions(this.getOptions()), '');
  provideCode(compilation, module, writeServerStub(request));
  return loadGenerated.call(this);
}
