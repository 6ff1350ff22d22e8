// From what a call or an import asks for, to the plan of one worker.
import { isAbsolute, parse, relative, sep } from 'node:path';
import type { Compiler, Module, NormalModule } from 'webpack';
import { enclosingWorkers } from '../child/lineage';
import { safeName } from '../child/names';
import type { WorkerPlan } from '../child/plan';
import { startType, targetsNode } from '../options/platform';
import { getSettings } from '../options/settings';
import type { WorkerRequest } from '../options/worker-request';
import { digest } from '../support/digest';
import { queryOf, withoutQuery } from '../support/urls';
import { splitRequest } from '../webpack/modules';
import { entryCreator } from './entry';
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

/** `file` is the module that the target resolves to. */
export function planWorker(
  request: WorkerRequest,
  target: Target,
  file: Module,
  compiler: Compiler,
): WorkerPlan {
  const { context } = compiler;
  checkModuleType(file);
  const { scope, filename, chunkFilename, host, factory } = request;
  const path = pathOf(file, target);
  const part = factory === undefined ? (host ?? '') : `factory ${factory + 1}`;
  const name = safeName(request.name ?? parse(path).name);
  const startsAsModule = request.type === 'module';

  const keepsExports = targetsNode(compiler) && request.exports === 'url' && !request.inline;

  // Users' file names hold a digest of these, so a change here renames their workers.
  const entry = `${part}-!${portableRequest(file, context)}`;
  const identity = [
    entry,
    request.name,
    scope,
    file.layer,
    startsAsModule,
    chunkFilename,
    ...(keepsExports ? ['exports'] : []),
  ].join('\n');
  const label = relativePath(context, path).replace(/^\.\//, '');
  return {
    createEntry: entryCreator(target, request),
    entryIdentifier: `${part}|${file.identifier()}`,
    source: `${path}#${part}`,
    label: part ? `${label} (${part})` : label,
    name,
    uniqueName: `${name}.${digest(identity).slice(0, 6)}.worker`,
    scope,
    startsAsModule,
    inline: Boolean(request.inline),
    keepsExports,
    filename,
    chunkFilename,
  };
}

function relativePath(context: string, path: string): string {
  if (!isAbsolute(path)) return path;
  const steps = relative(context, path).replaceAll(sep, '/');
  return steps.startsWith('../') ? steps : `./${steps}`;
}

/**
 * A module's loaders and file, the same on every machine. Options that are spelled out may hold
 * absolute paths.
 */
function portableRequest(module: Module, context: string): string {
  return splitRequest((module as Partial<NormalModule>).request ?? module.identifier())
    .map(
      (part) => relativePath(context, withoutQuery(part)) + queryOf(part).replace(/^\?\{.*/s, ''),
    )
    .join('!');
}
