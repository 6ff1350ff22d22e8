// Every form ends here. In the code that starts it, a worker is a small module of ours: its
// launcher.
//
// webpack caches a launcher, but never the worker behind it. When a compilation has built its own
// modules, each of its workers is built, or found unchanged, and a launcher whose code has changed
// by that is built again.
import type { Compilation, Compiler, Module, NormalModule } from 'webpack';
import type { Delivery } from '../../../core/codegen/description';
import { writeAbsentWorker, writeLauncher } from '../../../core/codegen/launcher';
import type { WorkerRequest } from '../../../core/options/worker-request';
import {
  canFollowThreads,
  describeLaunch,
  describeOwnFile,
} from '../../../core/plan/describe-launch';
import { withDefaults } from '../../../core/plan/plan-worker';
import { NAME } from '../../../core/support/constants';
import { memoize } from '../../../core/support/memoize';
import { hasHotUpdates } from '../../common/webpack-like/internals/taps';
import { startsItself } from '../../common/webpack-like/lineage';
import { describeOutput, targetOf } from '../../common/webpack-like/read-config';
import { getSettings } from '../../common/webpack-like/settings';
import type { WebpackPlan } from '../child/result';
import { stateOf } from '../state';
import { deliver } from './deliver';
import { forwardDiagnostics } from './diagnostics';
import { planResolved, type ResolvedWorker } from './entry';
import { firstOfSame, identifyFactory, noteFactory } from './factory-identity';
import {
  createGeneratedModule,
  provideCode,
  replaceCode,
  type Generated,
} from './generated-modules';
import { pathOf, resolveTarget, type Lookup, type Resolved } from './resolve';
import { findRingError } from './rings';

export interface Launcher extends ResolvedWorker {
  /** It is from an earlier build, and webpack has not asked for it in this one. */
  isKept?: boolean;
  isSettled?: boolean;
}

const TOO_EARLY =
  `${NAME}: a worker was used by code that runs during the build, ` +
  'before the worker was built.';

/**
 * Makes the launcher for a target. With an error, or for a file that is ignored, the result has no
 * module.
 */
export async function createLauncher(
  compilation: Compilation,
  request: WorkerRequest,
  target: Lookup,
): Promise<Resolved> {
  const { module: file, ...resolved } = await resolveTarget(compilation, target);
  if (!file) return resolved;

  const {
    request: full = file.identifier(),
    userRequest = full,
    resource = '',
  } = file as Partial<NormalModule>;
  // A launcher for a shared worker has dependencies that a compiler without `share` does not know.
  const { share } = getSettings(compilation.compiler).options;
  // A factory's launcher outlasts an edit of the factory, so that a hot update can replace it.
  const prefix = `${NAME}?${toQuery({ ...request, factory: request.factory?.place, share })}!`;
  const module = createGeneratedModule(compilation, {
    request: prefix + full,
    userRequest: prefix + userRequest,
    resource,
    layer: file.layer ?? undefined,
  });
  const factoryIdentity =
    request.factory && (await identifyFactory(compilation, request.factory, target, file));
  addLauncher(compilation, module, { request, target, file, factoryIdentity });
  // A child compiler lasts for one build, so it knows only the launchers that it is asked for.
  const cacheable = resolved.cacheable !== false && !compilation.compiler.isChild();
  return { ...resolved, module, cacheable };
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

/** In a rebuild, webpack may keep a launcher without asking for it again. */
const knownLaunchersOf = memoize((_compiler: Compiler) => new Map<string, ResolvedWorker>());

/** Takes over the launchers of earlier builds. Those that webpack has dropped are never settled. */
export function keepLaunchers(compilation: Compilation): void {
  const { launchers, generated } = stateOf(compilation);
  for (const [identifier, asked] of knownLaunchersOf(compilation.compiler)) {
    launchers.set(identifier, { ...asked, isKept: true });
    generated.set(identifier, writeAbsentWorker(asked.request, TOO_EARLY));
  }
}

/** Makes `module` the launcher of a worker. */
export function addLauncher(compilation: Compilation, module: Module, asked: ResolvedWorker): void {
  const { launchers } = stateOf(compilation);
  const known = launchers.get(module.identifier());
  if (!known || (known.isKept && !known.isSettled))
    launchers.set(module.identifier(), { ...asked });
  knownLaunchersOf(compilation.compiler).set(module.identifier(), asked);
  provideCode(compilation, module, writeAbsentWorker(asked.request, TOO_EARLY));
}

const launcherOf = (compilation: Compilation, module: Module) =>
  stateOf(compilation).launchers.get(module.identifier())!;

/** The plan of the worker that a launcher starts. */
export function planOf(compilation: Compilation, module: Module): WebpackPlan {
  const { compiler } = compilation;
  const asked = firstOfSame(compilation, launcherOf(compilation, module));
  return planResolved(
    { ...asked, request: withDefaults(asked.request, targetOf(compiler)) },
    compiler,
  );
}

/** Gives the modules of the launchers that have yet to get their code, in a fixed order. */
function findUnsettled(compilation: Compilation): Module[] {
  const unsettled = [...stateOf(compilation).launchers].filter(([, { isSettled }]) => !isSettled);
  const identifiers = unsettled.map(([identifier]) => identifier).sort();
  return identifiers.flatMap((identifier) => compilation.findModule(identifier) ?? []);
}

/** Has each worker of a compilation built, and gives its launcher the code that starts it. */
export async function settleLaunchers(compilation: Compilation): Promise<void> {
  // A shared worker brings its modules into this compilation, and they may start more workers.
  for (let round; (round = findUnsettled(compilation)).length > 0;) {
    const launchers = round.map((module) => launcherOf(compilation, module));
    await Promise.all(launchers.map((launcher) => identifyAgain(compilation, launcher)));
    for (const launcher of launchers) noteFactory(compilation, launcher);
    await Promise.all(round.map((module) => settle(compilation, module)));
  }
}

/** The imports of a kept factory may lead to other files by now, which webpack does not follow. */
async function identifyAgain(compilation: Compilation, launcher: Launcher): Promise<void> {
  const { isKept, request, target, file } = launcher;
  if (isKept && request.factory)
    launcher.factoryIdentity = await identifyFactory(compilation, request.factory, target, file);
}

async function settle(compilation: Compilation, module: Module): Promise<void> {
  const launcher = launcherOf(compilation, module);
  launcher.isSettled = true;
  const code = await write(compilation, module, launcher).catch((failure: Error) => ({ failure }));
  await replaceCode(compilation, module, code);
}

async function write(
  compilation: Compilation,
  module: Module,
  launcher: Launcher,
): Promise<Generated> {
  const { compiler } = compilation;
  const build = targetOf(compiler);
  const request = withDefaults(launcher.request, build);
  const plan = planOf(compilation, module);
  const output = describeOutput(compilation);
  const describe = (delivery: Delivery) =>
    describeLaunch(build, request, pathOf(launcher.file, launcher.target), delivery);
  if (startsItself(plan, compiler))
    return writeLauncher(output, describe(describeOwnFile(compiler.options.output.filename)));

  const ringError = findRingError(compilation, module, plan);
  if (ringError) {
    forwardDiagnostics(compilation, { errors: [ringError] });
    return writeAbsentWorker(request, ringError.message);
  }

  const delivery = await deliver(compilation, module, plan, request);
  const isFollowed = hasHotUpdates(compiler) && canFollowThreads(build);
  const followedAs = isFollowed
    ? planResolved({ ...launcher, request }, compiler).siteName
    : undefined;
  const code = writeLauncher(output, { ...describe(delivery), followedAs });
  // From the cache, the launcher of a shared factory would bring its worker into the compilation
  // before it is known which of the same factories is built.
  const isShared = delivery.kind === 'file' && delivery.name === undefined;
  return { ...code, isShortLived: isShared && request.factory !== undefined };
}

/** A launcher that is still without its code would build quietly, and throw in the browser. */
export function refuseUnsettled(compilation: Compilation): void {
  for (const module of findUnsettled(compilation)) {
    const error = new compilation.compiler.webpack.WebpackError(
      'This worker was found too late to be built, as in an entry that a plugin adds. The loader ' +
        `alone cannot wait for those: add new WorkerPlugin() from ${NAME} to the config's plugins.`,
    );
    compilation.errors.push(Object.assign(error, { module }));
  }
}
