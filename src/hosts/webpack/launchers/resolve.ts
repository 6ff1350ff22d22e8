// A worker's file is asked for by a plain request, so the config's own rules, externals and plugins
// apply to it, once.
import { basename, dirname, isAbsolute } from 'node:path';
import type { Compilation, Module, NormalModule } from 'webpack';
import { relativePath } from '../../../core/plan/file-names';
import { pathOfRequest, queryOf, splitRequest, withoutQuery } from '../../../core/support/urls';
import { isStartingLoader } from '../../common/webpack-like/form-loaders';
import { oncePerWebpack } from '../../common/webpack-like/internals/identity';
import type {
  FactoryRequest,
  FactoryResult,
  Webpack,
} from '../../common/webpack-like/internals/types';
import { fileDependency } from '../internals/dependencies';
import { changeLoaders } from '../internals/modules';

/**
 * A request for a worker's file, with all that is needed to resolve it as the calling module would.
 */
export interface Lookup extends Pick<FactoryRequest, 'context' | 'resolveOptions'> {
  request: string;
  issuer: string;
  issuerLayer?: string | null;
  /** It was `require`d, and a package may export it under that condition alone. */
  isRequired?: boolean;
}

export interface Resolved extends FactoryResult {
  error?: Error | null;
}

const requiredFileDependency = oncePerWebpack(
  (webpack: Webpack) =>
    class extends fileDependency(webpack) {
      override get category() {
        return 'commonjs';
      }
    },
);

/**
 * Gives the file's module, not yet built. Even with an error, the result lists the paths that were
 * tried.
 */
export function resolveTarget(compilation: Compilation, target: Lookup): Promise<Resolved> {
  const { webpack, name = '' } = compilation.compiler;
  const { request, context, resolveOptions, issuer, issuerLayer = null, isRequired } = target;
  const Dependency = isRequired ? requiredFileDependency(webpack) : fileDependency(webpack);
  const contextInfo = { issuer, issuerLayer, compiler: name };
  return new Promise((resolve) => {
    compilation.params.normalModuleFactory.create(
      { context, contextInfo, resolveOptions, dependencies: [new Dependency(request)] },
      (error, result) => {
        if (result?.module instanceof webpack.NormalModule) dropStartingLoaders(result.module);
        resolve({ ...result, error });
      },
    );
  });
}

/**
 * A rule may put our loader on the file. Here it is the worker itself, and must not start another.
 */
function dropStartingLoaders(module: NormalModule): void {
  const removed = module.loaders.filter(({ loader }) => isStartingLoader(loader));
  if (removed.length > 0) changeLoaders(module, { removed });
}

/**
 * The target that gives the file of an existing module again, with the loaders that its request had
 * after ours.
 */
export function targetOfModule(
  compilation: Compilation,
  module: NormalModule,
  resource = module.resource,
): Lookup {
  const inline = splitRequest(module.userRequest).slice(0, -1);
  const ours = inline.findLastIndex(
    (part) => isStartingLoader(part) || withoutQuery(part) === EXTRACT_LOADER,
  );
  // From the file's own folder, because patterns for externals take what does not start with a dot
  // for a package.
  const path = withoutQuery(resource);
  const file = isAbsolute(path) ? `./${basename(path)}${queryOf(resource)}` : resource;
  const prefix = /^-?!!?/.exec(module.rawRequest)?.[0] ?? '';
  return {
    request: prefix + [...inline.slice(ours + 1), file].join('!'),
    context: isAbsolute(path) ? pathOfRequest(dirname(path)) : compilation.compiler.context,
    issuer: compilation.moduleGraph.getIssuer(module)?.nameForCondition() ?? '',
    issuerLayer: module.layer,
  };
}

/**
 * The path of a module's file, or for one that has none, such as an external, what it was asked for
 * as.
 */
export const pathOf = (module: Module, target: Lookup): string =>
  pathOfRequest((module as Partial<NormalModule>).resource ?? target.request);

export async function resolveOrThrow(
  compilation: Compilation,
  target: Lookup,
): Promise<FactoryResult> {
  const { error, ...result } = await resolveTarget(compilation, target);
  if (error) throw error;
  return result;
}

/**
 * A module's loaders and file, the same on every machine. Options that are spelled out may hold
 * absolute paths.
 */
export function portableRequest(module: Module, context: string): string {
  return splitRequest((module as Partial<NormalModule>).request ?? module.identifier())
    .map(
      (part) => relativePath(context, withoutQuery(part)) + queryOf(part).replace(/^\?\{.*/s, ''),
    )
    .join('!');
}

/** The loader that cuts a module down to one of its factories. */
export const EXTRACT_LOADER = require.resolve('./extract-loader');
