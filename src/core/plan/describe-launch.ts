// Works out from a request and a build target all that a worker's launcher is printed from.
import type {
  Delivery,
  EmittedFile,
  ForeignFile,
  InlineScript,
  Launch,
  OwnFile,
  PublicPath,
} from '../codegen/description';
import type { FilenameTemplate } from '../options/plugin-options';
import type { WorkerRequest } from '../options/worker-request';
import { digest } from '../support/digest';
import { queryOf } from '../support/urls';
import type { BuildTarget } from './build-target';
import { nameOfFactory, relativePath } from './file-names';

/** `path` is that of the worker's file. For a factory that is the file of its call. */
export function describeLaunch(
  target: BuildTarget,
  request: WorkerRequest,
  path: string,
  delivery: Delivery,
): Launch {
  return {
    delivery,
    publicPath: publicPathOf(target, request),
    query: request.query ?? '',
    hint: request.hint,
    scope: request.scope,
    foreignFile: foreignFileOf(target, request),
    className: request.constructorName ?? 'Worker',
    defaultOptions: request.constructorOptions,
    type: request.type,
    exports: request.exports,
    wantsUrlObject: Boolean(request.wantsUrlObject),
    wantsPath: Boolean(request.wantsPath),
    isEsModule: Boolean(request.esModule),
    site: siteOf(target, request, path),
  };
}

/** `fallback` is the same worker as a file, for where the browser refuses the script. */
export function describeInline(
  target: BuildTarget,
  script: InlineScript,
  { file, usesPublicPath }: { file: string; usesPublicPath: boolean },
  fallback?: EmittedFile,
): Delivery {
  return {
    kind: 'inline',
    ...script,
    name: file,
    // An import of an external reads it too, of which the bundler knows nothing.
    usesPublicPath: usesPublicPath || script.code.includes('__workerUrl__'),
    isNested: target.enclosing.some(({ inline }) => inline),
    fallback,
  };
}

/** Whether an inline worker falls back on a data URL where a CSP forbids Blobs. */
export const startsFromDataUrl = (target: BuildTarget, request: WorkerRequest): boolean =>
  request.constructorName === 'SharedWorker' && target.platform !== 'node';

/** Only a page in a browser gets hot updates, so only there can a launcher follow its threads. */
export const canFollowThreads = (target: BuildTarget): boolean =>
  target.isPage && target.platform !== 'node';

/** `filename` is the template of the worker which starts itself. */
export function describeOwnFile(filename: FilenameTemplate | undefined): OwnFile {
  const query = typeof filename === 'string' ? queryOf(filename) : '';
  return { kind: 'own-file', templateParameters: query ? query.split('&').length : 0 };
}

function siteOf({ context }: BuildTarget, request: WorkerRequest, path: string): Launch['site'] {
  if (!request.factory) return undefined;
  const { place, twinsBefore, isCompared } = request.factory;
  const file = relativePath(context, path);
  const defaultName = digest(`${file} ${twinsBefore}`).slice(0, 8);
  return { file, place, isCompared, name: nameOfFactory(request.factory, path), defaultName };
}

function publicPathOf(target: BuildTarget, { publicPath }: WorkerRequest): PublicPath {
  if (publicPath === undefined || publicPath === 'auto') {
    return { kind: 'page', fallsBackOnBase: target.isModule && target.hasEmptyPublicPath };
  }
  const template = typeof publicPath === 'string' ? publicPath : publicPath({ hash: '[fullhash]' });
  return { kind: 'fixed', template };
}

function foreignFileOf(target: BuildTarget, { scope, exports }: WorkerRequest): ForeignFile {
  if (scope === 'service-worker') {
    const sitePath = target.serviceWorkers?.sitePath ?? '/';
    return { kind: 'site-copy', sitePath };
  }
  const isForWorker = scope === 'worker' || exports === 'constructor';
  return { kind: isForWorker ? 'shim' : 'as-is' };
}
