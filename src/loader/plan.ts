// From what a call or an import asks for, to the plan of one worker.
import { parse } from 'node:path';
import type { Compiler, Module } from 'webpack';
import { enclosingWorkers } from '../child/lineage';
import { safeName } from '../child/names';
import type { WorkerPlan } from '../child/plan';
import { startType, targetsNode } from '../options/platform';
import { getSettings } from '../options/settings';
import type { WorkerRequest } from '../options/worker-request';
import { digest } from '../support/digest';
import { entryCreator } from './entry';
import { portableRequest, relativePath } from './portable-names';
import { refusal } from './refusal';
import { pathOf, type Target } from './target';

/** Fills in what the request leaves to the plugin's options. */
export function applySettings(request: WorkerRequest, compiler: Compiler): WorkerRequest {
  const { options } = getSettings(compiler);
  const typed = { ...request, type: request.type ?? startType(compiler, request.scope) };
  const publicPath =
    request.publicPath ??
    options.publicPath ??
    (compiler.options.output.workerPublicPath || undefined);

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
    inline: request.inline ?? (options.inline || enclosingWorkers(compiler).at(-1)?.inline),
    filename: request.filename ?? options.filename,
    chunkFilename: request.chunkFilename ?? options.chunkFilename,
  };
}

export function checkModuleType({ type }: Module): void {
  if (type.startsWith('javascript/')) return;
  throw refusal(`A rule gives this worker the type "${type}". Exclude the file from that rule.`);
}

/** A worker's file as one form has asked for it. */
export interface Asked {
  request: WorkerRequest;
  target: Target;
  /** The module that the target resolves to. It is never built in this compilation. */
  file: Module;
  /** For a factory: what it has in common with those that are the same. */
  factoryIdentity?: string;
}

/** The request must have had the settings applied. */
export function planWorker(asked: Asked, compiler: Compiler): WorkerPlan {
  const { request, target, file, factoryIdentity } = asked;
  const { context } = compiler;
  checkModuleType(file);
  const { scope, filename, chunkFilename, host, factory } = request;
  const path = pathOf(file, target);
  const part = factory ? `factory ${factory.place + 1}` : (host ?? '');
  const name = safeName(request.name ?? parse(path).name);
  const startsAsModule = request.type === 'module';
  const keepsExports = targetsNode(compiler) && request.exports === 'url' && !request.inline;

  // Users' file names hold a digest of these, so a change here renames their workers.
  const settings = [request.name, scope, file.layer, startsAsModule, chunkFilename];
  if (keepsExports) settings.push('exports');
  const nameFor = (entry: string) =>
    `${name}.${digest([entry, ...settings].join('\n')).slice(0, 6)}.worker`;
  const siteName = nameFor(`${part}-!${portableRequest(file, context)}`);
  const label = relativePath(context, path).replace(/^\.\//, '');
  return {
    createEntry: entryCreator(target, request),
    entryIdentifier: `${part}|${file.identifier()}`,
    factoryIdentity,
    source: `${path}#${part}`,
    label: part ? `${label} (${part})` : label,
    name,
    uniqueName: factoryIdentity ? nameFor(factoryIdentity) : siteName,
    siteName,
    scope,
    startsAsModule,
    inline: Boolean(request.inline),
    keepsExports,
    filename,
    chunkFilename,
  };
}
