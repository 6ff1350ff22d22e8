// Has a worker built in a child compiler, and says how it then gets to the browser.
import type { Delivery, EmittedFile } from '../../core/codegen/description';
import type { WorkerRequest } from '../../core/options/worker-request';
import { adviceOnLongDataUrl } from '../../core/plan/advice';
import { describeInline, startsFromDataUrl } from '../../core/plan/describe-launch';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { markPath } from '../common/webpack-like/library-paths';
import { targetOf } from '../common/webpack-like/read-config';
import { hasSettings } from '../common/webpack-like/settings';
import { buildApart } from './built-workers';
import type { CompiledWorker } from './compile-worker';
import { notify } from './diagnostics';
import type { Loader } from './requests';
import { namesFilesApart } from './runtime-chunks';
import { choose, type Candidate } from './same-workers';
import { hasRuntimeScope } from './support';

export async function deliverApart(
  loader: Loader,
  worker: Candidate,
  request: WorkerRequest,
): Promise<Delivery> {
  const { plan } = worker;
  const built = await buildApart(loader, worker);
  const { script } = built;
  if (!script) return describeFile(loader, built, request);

  const target = targetOf(moduleAndCompilationOf(loader)!.compilation.compiler);
  const advice = startsFromDataUrl(target, request) && adviceOnLongDataUrl(script.code);
  if (advice) notify(loader, `./${plan.label} ${advice}`);
  const asFile = { ...worker, plan: { ...plan, inline: false } };
  const fallback =
    request.inline === 'fallback' ? await buildApart(loader, choose(loader, asFile)) : undefined;
  return describeInline(target, script, built, fallback && describeFile(loader, fallback, request));
}

function describeFile(
  loader: Loader,
  { file, hash }: CompiledWorker,
  request: WorkerRequest,
): EmittedFile {
  const { module, compilation } = moduleAndCompilationOf(loader)!;
  const { compiler } = compilation;
  // Only the plugin adds to the runtime, and only to the page's.
  const isFinal = !hasSettings(compiler) || !hasRuntimeScope(compiler);
  if (!isFinal) namesFilesApart.add(compilation);
  const pathMarker = request.inline
    ? undefined
    : markPath(compilation, module, request, () => file);
  // The stamp makes an edit of the worker one of the page, for the dev server to notice.
  return { kind: 'file', name: file, stamp: hash, pathMarker, isFinal };
}
