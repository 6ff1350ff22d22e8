// Finds the file of each worker that a module's calls may start.
import { LIKE_A_URL } from '../../core/plan/call-rules';
import type { Argument, CallSite, CallTarget } from '../../core/transform/edits';
import { AS_IMPORT, identityOfFactory } from '../../core/plan/portable-names';
import { adviceOnMissingFile } from '../../core/plan/advice';
import type { FactoryPart } from '../../core/options/worker-request';
import { findFile } from './find-file';
import { ownRequest, usersLayerOf, type LauncherOrder, type Loader } from './requests';

export interface ResolvedSites {
  /** An argument whose file is missing has got an error. A call that is left as written is gone. */
  sites: CallSite[];
  orders: Map<CallTarget, LauncherOrder>;
}

export async function resolveSites(loader: Loader, all: CallSite[]): Promise<ResolvedSites> {
  const orders = new Map<CallTarget, LauncherOrder>();
  const targets = all.flatMap((site) =>
    site.arguments.flatMap(({ error, targets: own }) => (error ? [] : own)),
  );
  await Promise.all(
    targets.map(async (target) => {
      const order = await orderOf(loader, target);
      if (order) orders.set(target, order);
    }),
  );

  const missingIn = ({ error, targets: own }: Argument) =>
    error ? undefined : own.find((target) => !orders.has(target));

  function withError(argument: Argument): Argument {
    const missing = missingIn(argument);
    if (!missing) return argument;
    const message =
      `Module not found: Error: Can't resolve '${missing.request}' in '${loader.context}'\n` +
      adviceOnMissingFile(missing.label);
    return { ...argument, error: { message, loc: argument.loc } };
  }

  const sites = all
    .filter((site) => !site.optional || !site.arguments.some(missingIn))
    .map((site) => ({ ...site, arguments: site.arguments.map(withError) }));
  return { sites, orders };
}

async function orderOf(loader: Loader, target: CallTarget): Promise<LauncherOrder | undefined> {
  const { request, worker } = target;
  if (request === undefined) {
    const factoryIdentity = await identifyFactory(loader, worker.factory!);
    return { kind: 'launcher', request: worker, file: ownRequest(loader), factoryIdentity };
  }
  const file = await findFile(loader, request, LIKE_A_URL);
  return file === undefined ? undefined : { kind: 'launcher', request: worker, file };
}

function identifyFactory(loader: Loader, { fingerprint }: FactoryPart): Promise<string> {
  const caller = { portableRequest: ownRequest(loader), layer: usersLayerOf(loader) };
  return identityOfFactory(fingerprint, caller, (request) => findFile(loader, request, AS_IMPORT));
}
