// Every form ends here. In the code that starts it, a worker is a small module of ours: its
// launcher.
//
// webpack caches a launcher, but never the worker behind it. When a compilation has built its own
// modules, each of its workers is built, or found unchanged, and a launcher whose code has changed
// by that is built again.
import type { Compilation, Compiler, Module, NormalModule } from 'webpack';
import type { WorkerPlan } from '../child/plan';
import type { Delivery } from '../codegen/delivery';
import { writeAbsentWorker, writeLauncher } from '../codegen/launcher';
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

interface Launcher {
  request: WorkerRequest;
  target: Target;
  /** The module that the target resolves to. It is never built in this compilation. */
  file: Module;
  isSettled?: boolean;
}

const TOO_EARLY = `${NAME}: a worker was used by code that runs during the build, before the worker was built.`;

const launchersByCompilation = new WeakMap<Compilation, Map<string, Launcher>>();

/**
 * Makes the launcher for a target. With an error, or for a file that is ignored, the result has no
 * module.
 */
export async function createLauncher(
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
  // A launcher for a shared worker has dependencies that a compiler without `share` does not know.
  const prefix = `${NAME}?${toQuery({ ...request, share: getSettings(compilation.compiler).options.share })}!`;
  const module = createGeneratedModule(compilation, {
    request: prefix + full,
    userRequest: prefix + userRequest,
    resource,
    layer: file.layer ?? undefined,
  });
  addLauncher(compilation, module, { request, target, file });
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

/** Makes `module` the launcher of a worker. */
export function addLauncher(compilation: Compilation, module: Module, launcher: Launcher): void {
  const launchers = launchersByCompilation.get(compilation) ?? new Map<string, Launcher>();
  launchersByCompilation.set(compilation, launchers);
  if (!launchers.has(module.identifier())) launchers.set(module.identifier(), launcher);
  provideCode(compilation, module, writeAbsentWorker(launcher.request, TOO_EARLY));
  settleAfterMake(compilation.compiler);
}

/** The plan of the worker that a launcher starts. */
export function planOf(compilation: Compilation, module: Module): WorkerPlan {
  const { request, target, file } = launchersByCompilation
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
      [...(launchersByCompilation.get(compilation) ?? [])].filter(([, each]) => !each.isSettled);
    // A shared worker brings its modules into this compilation, and they may start more workers.
    for (let round = unsettled(); round.length > 0; round = unsettled()) {
      round.sort(([a], [b]) => (a < b ? -1 : 1));
      await Promise.all(
        round.map(([identifier, launcher]) => settle(compilation, identifier, launcher)),
      );
    }
  });
});

async function settle(
  compilation: Compilation,
  identifier: string,
  launcher: Launcher,
): Promise<void> {
  launcher.isSettled = true;
  const module = compilation.findModule(identifier);
  if (!module) return;
  const write = async () => {
    const request = applySettings(launcher.request, compilation.compiler);
    const plan = planOf(compilation, module);
    const { compiler } = compilation;
    const delivery: Delivery = startsItself(plan, compiler)
      ? { kind: 'self' }
      : await deliver(compilation, module, plan, request);
    const isFollowed = hasHotUpdates(compiler) && !compiler.isChild() && !targetsNode(compiler);
    return writeLauncher(compilation, request, delivery, isFollowed ? plan.uniqueName : undefined);
  };
  await replaceCode(compilation, module, await write().catch((failure: Error) => ({ failure })));
}
