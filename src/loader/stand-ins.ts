// Every form ends here. In the code that starts it, a worker is a small module of ours: its
// stand-in.
//
// webpack caches a stand-in, but never the worker behind it. When a compilation has built its own
// modules, each of its workers is built, or found unchanged, and a stand-in whose code has changed
// by that is built again.
import type { Compilation, Compiler, Module, NormalModule } from 'webpack';
import type { WorkerPlan } from '../child/plan';
import type { Delivery } from '../codegen/delivery';
import { writeAbsentWorker, writeStandIn } from '../codegen/stand-in';
import { targetsNode } from '../options/platform';
import { getSettings } from '../options/settings';
import type { WorkerRequest } from '../options/worker-request';
import { NAME } from '../support/constants';
import { memoize } from '../support/memoize';
import { hasHotUpdates } from '../webpack/taps';
import { deliver } from './deliver';
import { createGeneratedModule, provideCode, replaceCode } from './generated-modules';
import { applySettings, planWorker, startsItself } from './plan';
import { resolveTarget, type Resolved, type Target } from './target';

interface StandIn {
  request: WorkerRequest;
  target: Target;
  /** The module that the target resolves to. It is never built in this compilation. */
  file: Module;
  isSettled?: boolean;
}

const TOO_EARLY = `${NAME}: a worker was used by code that runs during the build, before the worker was built.`;

const standInsByCompilation = new WeakMap<Compilation, Map<string, StandIn>>();

/**
 * Makes the stand-in for a target. With an error, or for a file that is ignored, the result has no
 * module.
 */
export async function createStandIn(
  compilation: Compilation,
  request: WorkerRequest,
  target: Target,
): Promise<Resolved> {
  const { module: file, ...resolved } = await resolveTarget(compilation, target);
  if (!file) return resolved;

  const {
    request: full = file.identifier(),
    userRequest = full,
    resource = '',
  } = file as Partial<NormalModule>;
  // A stand-in for a shared worker has dependencies that a compiler without `share` does not know.
  const prefix = `${NAME}?${toQuery({ ...request, share: getSettings(compilation.compiler).options.share })}!`;
  const module = createGeneratedModule(compilation, {
    request: prefix + full,
    userRequest: prefix + userRequest,
    resource,
    layer: file.layer ?? undefined,
  });
  addStandIn(compilation, module, { request, target, file });
  // Not cacheable, or webpack would not ask for it in the next build, and its worker would never be
  // looked at.
  return { ...resolved, module, cacheable: false };
}

/** The encoding leaves nothing in the values that webpack would interpret. */
function toQuery(values: object): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== '');
  const text = (value: unknown) =>
    typeof value === 'object' ? JSON.stringify(value) : String(value);
  return String(
    new URLSearchParams(given.map(([name, value]): [string, string] => [name, text(value)])),
  );
}

/** Has `module` stand in for a worker. */
export function addStandIn(compilation: Compilation, module: Module, standIn: StandIn): void {
  const standIns = standInsByCompilation.get(compilation) ?? new Map<string, StandIn>();
  standInsByCompilation.set(compilation, standIns);
  if (!standIns.has(module.identifier())) standIns.set(module.identifier(), standIn);
  provideCode(compilation, module, writeAbsentWorker(standIn.request, TOO_EARLY));
  settleAfterMake(compilation.compiler);
}

/** The plan of the worker that a module stands in for. */
export function planOf(compilation: Compilation, module: Module): WorkerPlan {
  const { request, target, file } = standInsByCompilation
    .get(compilation)!
    .get(module.identifier())!;
  return planWorker(
    applySettings(request, compilation.compiler),
    target,
    file,
    compilation.compiler,
  );
}

// Tapped on first need, because the loader also works without the plugin. Last, since other plugins
// add entries here.
const settleAfterMake = memoize((compiler: Compiler): void => {
  compiler.hooks.finishMake.tapPromise({ name: NAME, stage: Infinity }, async (compilation) => {
    const unsettled = () =>
      [...(standInsByCompilation.get(compilation) ?? [])].filter(([, each]) => !each.isSettled);
    // A shared worker brings its modules into this compilation, and they may start more workers.
    for (let round = unsettled(); round.length > 0; round = unsettled()) {
      round.sort(([a], [b]) => (a < b ? -1 : 1));
      await Promise.all(
        round.map(([identifier, standIn]) => settle(compilation, identifier, standIn)),
      );
    }
  });
});

async function settle(
  compilation: Compilation,
  identifier: string,
  standIn: StandIn,
): Promise<void> {
  standIn.isSettled = true;
  const module = compilation.findModule(identifier);
  if (!module) return;
  const write = async () => {
    const request = applySettings(standIn.request, compilation.compiler);
    const plan = planOf(compilation, module);
    const { compiler } = compilation;
    const delivery: Delivery = startsItself(plan, compiler)
      ? { kind: 'self' }
      : await deliver(compilation, module, plan, request);
    const isFollowed = hasHotUpdates(compiler) && !compiler.isChild() && !targetsNode(compiler);
    return writeStandIn(compilation, request, delivery, isFollowed ? plan.uniqueName : undefined);
  };
  await replaceCode(compilation, module, await write().catch((failure: Error) => ({ failure })));
}
