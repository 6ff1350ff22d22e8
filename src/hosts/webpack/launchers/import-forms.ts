// Makes `worker!./x` and `./x?worker` work.
import { callbackify } from 'node:util';
import type { Compilation, Compiler, ResolveData } from 'webpack';
import { readAliasForm, readQueryForm } from '../../../core/options/import-syntax';
import type { WorkerRequest } from '../../../core/options/worker-request';
import { NAME } from '../../../core/support/constants';
import {
  FORM_LOADERS,
  NOT_IMPORTS,
  registerLoaders,
  type FormLoaders,
} from '../../common/webpack-like/form-loaders';
import { createLauncher } from './launchers';
import type { Lookup, Resolved } from './resolve';

export interface ImportHandlers {
  create(compilation: Compilation, request: WorkerRequest, target: Lookup): Promise<Resolved>;
  /** For the forms that show only when the request has been resolved. */
  loaders: FormLoaders;
}

const LAUNCHERS: ImportHandlers = { create: createLauncher, loaders: FORM_LOADERS };

const ownHandlers = new WeakMap<Compiler, ImportHandlers>();

/** Has the import forms give something else than launchers. */
export const replaceImportHandlers = (compiler: Compiler, handlers: ImportHandlers): void =>
  void ownHandlers.set(compiler, handlers);

export function registerImportForms(compiler: Compiler): void {
  const { create, loaders } = ownHandlers.get(compiler) ?? LAUNCHERS;
  const hasOwnAlias = registerLoaders(compiler, loaders);
  const readForm = (request = '') =>
    (hasOwnAlias ? undefined : readAliasForm(request)) ?? readQueryForm(request);

  const answer = callbackify(async (compilation: Compilation, data: ResolveData) => {
    // A replacement plugin that has rewritten the whole request will see the file's own request
    // too.
    const form = readForm(data.request) ?? readForm(data.dependencies[0]?.request);
    if (!form) return undefined;
    const { module, error, cacheable, ...paths } = await create(
      compilation,
      form.worker,
      toTarget(compilation, form.file, data),
    );
    for (const kind of [
      'fileDependencies',
      'contextDependencies',
      'missingDependencies',
    ] as const) {
      data[kind].addAll(paths[kind] ?? []);
    }
    if (!cacheable) data.cacheable = false;
    if (error) throw error;
    return module;
  });

  compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory }) => {
    // Ahead of externals and of resolving: both would take our part of the request for a part of
    // the path.
    normalModuleFactory.hooks.factorize.tapAsync({ name: NAME, stage: -Infinity }, (data, done) => {
      const mayBeForm = [data.request, data.dependencies[0]?.request].some((request) =>
        request?.includes('worker'),
      );
      if (mayBeForm && !NOT_IMPORTS.includes(data.dependencyType)) answer(compilation, data, done);
      else done();
    });
  });
}

function toTarget({ compiler, options }: Compilation, request: string, data: ResolveData): Lookup {
  const { context, contextInfo, resolveOptions = {}, dependencyType } = data;
  // Unlike a URL, an import without `./` names a package.
  const asImport = { preferRelative: options.resolve.preferRelative ?? false };
  return {
    request,
    context,
    issuer: contextInfo.issuer,
    issuerLayer: contextInfo.issuerLayer,
    resolveOptions: /^\.\.?\//.test(request)
      ? resolveOptions
      : compiler.webpack.util.cleverMerge(resolveOptions, asImport),
    isRequired: dependencyType === 'commonjs',
  };
}
