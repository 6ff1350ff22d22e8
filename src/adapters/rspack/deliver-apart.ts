// Has a worker built in a child compiler, and says how it then gets to the browser.
import { enclosingWorkers } from '../../child/lineage';
import type { Delivery } from '../../codegen/description';
import { adviceOnLongDataUrl } from '../../loader/advice';
import { targetsNode } from '../../options/platform';
import type { WorkerRequest } from '../../options/worker-request';
import { surroundingsOf } from '../../webpack/modules';
import { buildApart } from './built-workers';
import { notify } from './diagnostics';
import type { Loader } from './requests';
import { choose, type Candidate } from './same-workers';

export async function deliverApart(
  loader: Loader,
  worker: Candidate,
  { inline, constructorName }: WorkerRequest,
): Promise<Delivery> {
  const { plan } = worker;
  const { file, script, hash, usesPublicPath } = await buildApart(loader, worker);
  // The stamp makes an edit of the worker one of the page, for the dev server to notice.
  if (!script) return { kind: 'file', name: file, stamp: hash };

  const { compiler } = surroundingsOf(loader)!.compilation;
  const isInDataUrl = constructorName === 'SharedWorker' && !targetsNode(compiler);
  const advice = isInDataUrl && adviceOnLongDataUrl(script.code);
  if (advice) notify(loader, `./${plan.label} ${advice}`);
  const asFile = { ...worker, plan: { ...plan, inline: false } };
  const fallback = inline === 'fallback' && (await buildApart(loader, choose(loader, asFile)));
  return {
    kind: 'inline',
    ...script,
    name: file,
    usesPublicPath,
    isNested: enclosingWorkers(compiler).some((outer) => outer.inline),
    fallback: fallback ? { kind: 'file', name: fallback.file } : undefined,
  };
}
