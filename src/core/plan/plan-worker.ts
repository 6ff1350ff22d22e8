// From what a call or an import asks for, to the plan of one worker.
import { parse } from 'node:path';
import type { WorkerRequest } from '../options/worker-request';
import { digest } from '../support/digest';
import { refusal } from './advice';
import { startType, type BuildTarget } from './build-target';
import { relativePath, safeName, safePath } from './file-names';
import { isOneScript, type WorkerPlan } from './worker-plan';

/** Fills in what the request leaves to the plugin's options. */
export function withDefaults(request: WorkerRequest, target: BuildTarget): WorkerRequest {
  const { options } = target;
  // Whoever imports a URL chooses the type, and is likely to choose that of the page.
  const isInline = request.exports !== 'url' && Boolean(request.inline ?? options.inline);
  const type = request.type ?? startType(target, request.scope, undefined, isInline);
  const typed = { ...request, type };
  const publicPath = request.publicPath ?? options.publicPath ?? target.workerPublicPath;

  if (request.scope === 'service-worker') {
    if (request.inline) {
      throw refusal(
        'A service worker cannot be inline: browsers register only files. Remove `inline`.',
      );
    }
    if (request.exports === 'constructor') {
      throw refusal(
        'A service worker has no constructor. Remove `as`, and pass the URL to `register`.',
      );
    }
    return { ...typed, publicPath };
  }
  return {
    ...typed,
    publicPath,
    // Whoever embeds a worker wants no file for the workers inside it either.
    inline: request.inline ?? (options.inline || target.enclosing.at(-1)?.inline),
    filename: request.filename ?? options.filename,
    chunkFilename: request.chunkFilename ?? options.chunkFilename,
  };
}

/** The file that a request has been resolved to. */
export interface WorkerFile {
  path: string;
  /** Differs for any two modules. */
  identifier: string;
  /** Its loaders and path, the same on every machine. */
  portableRequest: string;
  layer: string | null;
  /** For a factory: what it has in common with those that are the same. */
  factoryIdentity?: string;
}

const shortHash = (text: string) => digest(text).slice(0, 6);
const joinName = (name: string, hash: string) => `${name}.${hash}.worker`;

/** The request must have had the settings applied. */
export function planWorker(
  request: WorkerRequest,
  file: WorkerFile,
  target: BuildTarget,
): WorkerPlan {
  const { scope, filename, chunkFilename, bootstrap, factory } = request;
  const { path, factoryIdentity } = file;
  const part = factory ? `factory ${factory.place + 1}` : (bootstrap ?? '');
  const name = (request.isChunkName ? safePath : safeName)(request.name ?? parse(path).name);
  const startsAsModule = request.type === 'module';
  const keepsExports = target.platform === 'node' && request.exports === 'url' && !request.inline;

  // Users' file names hold a digest of these, so a change here renames their workers.
  const settings = [request.name, scope, file.layer, startsAsModule, chunkFilename];
  if (keepsExports) settings.push('exports');
  const hashOf = (entry: string) => shortHash([entry, ...settings].join('\n'));
  const siteHash = hashOf(`${part}-!${file.portableRequest}`);
  const nameHash = factoryIdentity ? hashOf(factoryIdentity) : siteHash;
  const label = relativePath(target.context, path).replace(/^\.\//, '');
  return {
    entryIdentifier: `${part}|${file.identifier}`,
    factoryIdentity,
    source: `${path}#${part}`,
    label: part ? `${label} (${part})` : label,
    name,
    uniqueName: joinName(name, nameHash),
    nameHash,
    siteName: joinName(name, siteHash),
    scope,
    bootstrap,
    startsAsModule,
    inline: Boolean(request.inline),
    keepsExports,
    filename,
    chunkFilename,
  };
}

/** Gives the plan of a copy of a worker, whose files can stand beside those of the original. */
export function planCopy(plan: WorkerPlan): WorkerPlan {
  const nameHash = shortHash(plan.nameHash);
  return { ...plan, nameHash, uniqueName: joinName(plan.name, nameHash) };
}

/** Whether a worker can be an entry of the page's compilation, whatever its files are named. */
export function fitsThePage(plan: WorkerPlan, target: BuildTarget): boolean {
  const hasPageFormat = target.platform === 'node' || plan.startsAsModule === target.isModule;
  return target.isPage && !isOneScript(plan) && !plan.keepsExports && hasPageFormat;
}
