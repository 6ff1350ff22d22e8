// Works out from a request and the config all that a worker's launcher is printed from.
import type { Compiler } from 'webpack';
import type { InlineScript } from '../../hosts/common/webpack-like/inline-script';
import { enclosingWorkers } from '../../hosts/common/webpack-like/lineage';
import type { Delivery, ForeignFile, Launch, OwnFile, PublicPath } from '../codegen/description';
import { pageOutput, targetsNode } from '../../hosts/common/webpack-like/read-config';
import { getSettings } from '../../hosts/common/webpack-like/settings';
import type { WorkerRequest } from '../options/worker-request';
import { digest } from '../support/digest';
import { queryOf } from '../support/urls';
import { relativePath } from './portable-names';

/** `path` is that of the worker's file. For a factory that is the file of its call. */
export function describeLaunch(
  compiler: Compiler,
  request: WorkerRequest,
  path: string,
  delivery: Delivery,
): Launch {
  return {
    delivery,
    publicPath: publicPathOf(compiler, request),
    query: request.query ?? '',
    hint: request.hint,
    scope: request.scope,
    foreignFile: foreignFileOf(compiler, request),
    className: request.constructorName ?? 'Worker',
    defaultOptions: request.constructorOptions,
    type: request.type,
    exports: request.exports,
    wantsUrlObject: Boolean(request.wantsUrlObject),
    wantsPath: Boolean(request.wantsPath),
    isEsModule: Boolean(request.esModule),
    site: siteOf(compiler, request, path),
  };
}

/** `fallbackFile` is the same worker as a file, for where the browser refuses the script. */
export function describeInline(
  compiler: Compiler,
  script: InlineScript,
  { file, usesPublicPath }: { file: string; usesPublicPath: boolean },
  fallbackFile?: string,
): Delivery {
  return {
    kind: 'inline',
    ...script,
    name: file,
    // An import of an external reads it too, of which the bundler knows nothing.
    usesPublicPath: usesPublicPath || script.code.includes('__workerUrl__'),
    isNested: enclosingWorkers(compiler).some(({ inline }) => inline),
    fallback: fallbackFile === undefined ? undefined : { kind: 'file', name: fallbackFile },
  };
}

/** Whether an inline worker falls back on a data URL where a CSP forbids Blobs. */
export const startsFromDataUrl = (compiler: Compiler, request: WorkerRequest): boolean =>
  request.constructorName === 'SharedWorker' && !targetsNode(compiler);

/** Only a page in a browser gets hot updates, so only there can a launcher follow its threads. */
export const canFollowThreads = (compiler: Compiler): boolean =>
  !compiler.isChild() && !targetsNode(compiler);

/** `compiler` is that of the worker which starts itself. */
export function describeOwnFile({ options }: Compiler): OwnFile {
  const { filename } = options.output;
  const query = typeof filename === 'string' ? queryOf(filename) : '';
  return { kind: 'own-file', templateParameters: query ? query.split('&').length : 0 };
}

function siteOf({ context }: Compiler, request: WorkerRequest, path: string): Launch['site'] {
  if (!request.factory) return undefined;
  const { place, twinsBefore, isCompared } = request.factory;
  const file = relativePath(context, path);
  return { file, place, isCompared, defaultName: digest(`${file} ${twinsBefore}`).slice(0, 8) };
}

function publicPathOf(compiler: Compiler, { publicPath }: WorkerRequest): PublicPath {
  if (publicPath === undefined || publicPath === 'auto') {
    const { module, publicPath: configured } = pageOutput(compiler);
    return { kind: 'page', fallsBackOnBase: Boolean(module) && configured === '' };
  }
  const template = typeof publicPath === 'string' ? publicPath : publicPath({ hash: '[fullhash]' });
  return { kind: 'fixed', template };
}

function foreignFileOf(compiler: Compiler, { scope, exports }: WorkerRequest): ForeignFile {
  if (scope === 'service-worker') {
    const sitePath = getSettings(compiler).serviceWorkers?.sitePath ?? '/';
    return { kind: 'site-copy', sitePath };
  }
  const isForWorker = scope === 'worker' || exports === 'constructor';
  return { kind: isForWorker ? 'shim' : 'as-is' };
}
