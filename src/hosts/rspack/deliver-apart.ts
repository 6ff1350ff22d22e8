// Has a worker built in a child compiler, and says how it then gets to the browser.
import type { Delivery } from '../../core/codegen/description';
import type { WorkerRequest } from '../../core/options/worker-request';
import { adviceOnLongDataUrl } from '../../core/plan/advice';
import { describeInline, startsFromDataUrl } from '../../core/plan/describe-launch';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { targetOf } from '../common/webpack-like/read-config';
import { buildApart } from './built-workers';
import { notify } from './diagnostics';
import type { Loader } from './requests';
import { choose, type Candidate } from './same-workers';

export async function deliverApart(
  loader: Loader,
  worker: Candidate,
  request: WorkerRequest,
): Promise<Delivery> {
  const { plan } = worker;
  const built = await buildApart(loader, worker);
  const { file, script, hash } = built;
  // The stamp makes an edit of the worker one of the page, for the dev server to notice.
  if (!script) return { kind: 'file', name: file, stamp: hash };

  const target = targetOf(moduleAndCompilationOf(loader)!.compilation.compiler);
  const advice = startsFromDataUrl(target, request) && adviceOnLongDataUrl(script.code);
  if (advice) notify(loader, `./${plan.label} ${advice}`);
  const asFile = { ...worker, plan: { ...plan, inline: false } };
  const fallback =
    request.inline === 'fallback' ? await buildApart(loader, choose(loader, asFile)) : undefined;
  return describeInline(target, script, built, fallback?.file);
}
