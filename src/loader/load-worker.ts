// The one loader that every form ends in.
import { parse, relative, sep } from 'node:path';
import type { Compilation } from 'webpack';
import { enclosingWorkers } from '../child/lineage';
import { safeName } from '../child/names';
import type { WorkerPlan } from '../child/plan';
import { recordStartedWorker } from '../child/self-reference';
import { digest } from '../support/digest';
import { dependOnSettings, getSettings } from '../options/settings';
import type { AnyLoaderContext } from '../webpack/types';
import { deliver, type Delivery } from './deliver';
import { generateModule } from '../codegen/stand-in';
import { parseAsGenerated } from './generated-module';
import { remainingChain } from './loader-chain';
import { Refusal } from './refusal';
import { startType, type WorkerRequest } from '../options/worker-request';

export async function loadWorker(loader: AnyLoaderContext, asked: WorkerRequest): Promise<string> {
  const { _compilation: compilation, _module: module } = loader;
  if (typeof compilation?.createChildCompiler !== 'function' || !module) {
    throw new Refusal(
      'The worker loader needs the compiler, which thread-loader and its like do not pass on. ' +
        'List the worker loader before thread-loader in `use`.',
    );
  }
  if (!module.type.startsWith('javascript/')) {
    throw new Refusal(`A rule gives this worker the type "${module.type}". Exclude the file from that rule.`);
  }
  dependOnSettings(module, compilation);

  const request = applySettings(asked, compilation);
  const plan = planWorker(loader, request, compilation);
  const isSelf = checkNesting(plan, compilation);
  recordStartedWorker(module, plan.source, isSelf);

  const delivery: Delivery = isSelf ? { kind: 'self' } : await deliver(loader, plan, request);
  parseAsGenerated(loader);
  return generateModule(loader, request, delivery);
}

function applySettings(request: WorkerRequest, { compiler }: Compilation): WorkerRequest {
  const { options } = getSettings(compiler);
  const typed = { ...request, type: request.type ?? startType(compiler, request.scope) };
  const publicPath =
    request.publicPath ?? options.publicPath ?? (compiler.options.output.workerPublicPath || undefined);

  if (request.scope === 'service-worker') {
    if (request.inline) {
      throw new Refusal('A service worker cannot be inline: browsers register only files. Remove `inline`.');
    }
    if (request.exports === 'constructor') {
      throw new Refusal('A service worker has no constructor. Remove `as`, and pass the URL to `register`.');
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

function planWorker(loader: AnyLoaderContext, request: WorkerRequest, { compiler }: Compilation): WorkerPlan {
  const { scope, filename, chunkFilename, part = '' } = request;
  // `-!` and not `!!`, which would also drop the module type that the rules give it.
  const entry = request.hostedEntry ?? `-!${remainingChain(loader, request.resourceQuery)}`;
  const name = safeName(request.name ?? parse(loader.resourcePath).name);
  const startsAsModule = request.type === 'module';
  const layer = loader._module!.layer ?? undefined;
  const identity = [
    loader.utils.contextify(compiler.context, entry),
    request.name,
    scope,
    layer,
    startsAsModule,
    chunkFilename,
  ];
  const file = relative(compiler.context, loader.resourcePath).replaceAll(sep, '/');
  return {
    entry,
    source: `${loader.resourcePath}#${part}`,
    label: part ? `${file} (${part})` : file,
    name,
    uniqueName: `${name}.${digest(identity.join('\n')).slice(0, 6)}.worker`,
    scope,
    layer,
    startsAsModule,
    inline: Boolean(request.inline),
    filename,
    chunkFilename,
  };
}

/** Tells whether the worker is starting itself, and refuses a longer ring, where each would have to contain the next. */
function checkNesting(plan: WorkerPlan, { compiler }: Compilation): boolean {
  const enclosing = enclosingWorkers(compiler);
  if (enclosing.at(-1)?.source === plan.source) return true;
  const start = enclosing.findIndex(({ source }) => source === plan.source);
  if (start < 0) return false;
  const chain = [...enclosing.slice(start), plan].map(({ label }) => label).join(' → ');
  throw new Refusal(
    `These workers start each other in a ring: ${chain}. Each is built before the one that starts it, so none can ` +
      'be first. Set `share: true` to build them together, or break the ring.',
  );
}
