import type { Compiler } from 'webpack';
import { NAME } from '../support/constants';
import type { Plugin, WorkerPluginOptions } from '../options/plugin-options';
import { getSettings, type Settings } from '../options/settings';
import type { Tap } from '../webpack/types';

type Hook = { taps: Tap[] };

/** Inherited plugins that belong to the page alone: its federation scope, and fast refresh. */
const PAGE_ONLY = /Federation|^(Hoist)?ContainerReference|^(Provide|Consume)SharedPlugin$|^React(Refresh|Fresh)/;

/** webpack's own workers, for the calls inside a worker that we leave alone. */
const WEBPACKS_WORKERS = /^Worker(AndWorklet)?Plugin$/;

/** Not `finishMake`, which adds entries to the page, nor `shutdown`, which would stop helpers that it still uses. */
const INHERITED_HOOKS = [
  'beforeCompile',
  'normalModuleFactory',
  'contextModuleFactory',
  'compilation',
  'afterCompile',
  'infrastructureLog',
] as const;

const SET_UP_HOOKS = ['environment', 'afterEnvironment', 'afterPlugins', 'afterResolvers', 'initialize'] as const;

const nameOf = (plugin: Plugin) => (typeof plugin === 'function' ? plugin.name : plugin.constructor.name);
const hooksOf = (compiler: Compiler) => Object.values(compiler.hooks) as unknown as Hook[];

/** Sorts the `plugins` option into those copied from the config and those for workers only. */
export function choosePlugins(
  compiler: Compiler,
  wanted: WorkerPluginOptions['plugins'] = [],
): Pick<Settings, 'copiedPlugins' | 'workerOnlyPlugins'> {
  const configured = compiler.options.plugins.filter(Boolean) as Plugin[];
  const chosen = wanted.flatMap((plugin) => {
    if (typeof plugin !== 'string') return [plugin];
    const matches = configured.filter((candidate) => nameOf(candidate) === plugin);
    if (matches.length > 0) return matches;
    const known = [...new Set(configured.map(nameOf).filter(Boolean))].join(', ');
    throw new Error(`${NAME}: options.plugins names "${plugin}", which is not in the config. It has: ${known}.`);
  });
  const unique = [...new Set(chosen)];
  return {
    copiedPlugins: unique.filter((plugin) => configured.includes(plugin)),
    workerOnlyPlugins: unique.filter((plugin) => !configured.includes(plugin)),
  };
}

/**
 * `createChildCompiler` copies most of the parent's taps. This starts over from the page's, so that a nested worker
 * gets nothing twice, and leaves out what a worker must not have.
 */
export function inheritPlugins(child: Compiler, page: Compiler): void {
  for (const hook of hooksOf(child)) hook.taps = [];
  for (const name of INHERITED_HOOKS) {
    (child.hooks[name] as Hook).taps = (page.hooks[name] as Hook).taps.filter((tap) => !PAGE_ONLY.test(tap.name));
  }

  child.hooks.compile.taps = page.hooks.compile.taps.filter((tap) => tap.name === 'ExternalsPlugin');
  for (const name of ['thisCompilation', 'make'] as const) {
    child.hooks[name].taps = page.hooks[name].taps.filter((tap) => WEBPACKS_WORKERS.test(tap.name));
  }
}

/** Applies the `plugins` option. */
export function applyChosenPlugins(child: Compiler): void {
  const { copiedPlugins, workerOnlyPlugins } = getSettings(child);

  // A copied plugin's taps on some hooks were inherited already, and must not run twice.
  mergeTaps(child, copiedPlugins, (inherited, added) => {
    const copies = (taps: Tap[], tap: Tap) => taps.filter((other) => isSameTap(other, tap)).length;
    // The new taps are better, being bound to this compiler, if it is certain which old ones they replace.
    const isReplaced = (tap: Tap) => copies(added, tap) === copies(inherited, tap);
    const fresh = added.filter((tap) => copies(inherited, tap) === 0);
    const replacements = [...added];
    const replace = (tap: Tap) =>
      replacements.splice(
        replacements.findIndex((other) => isSameTap(other, tap)),
        1,
      );
    return [...inherited.flatMap((tap) => (isReplaced(tap) ? replace(tap) : [tap])), ...fresh];
  });

  // Of two defines or provided names, the one that taps first wins.
  mergeTaps(child, workerOnlyPlugins, (inherited, added) => [...added, ...inherited]);
  for (const name of SET_UP_HOOKS) (child.hooks[name] as Compiler['hooks']['afterPlugins']).call(child);
}

const isSameTap = (a: Tap, b: Tap) => a.name === b.name && String(a.fn) === String(b.fn);

function mergeTaps(child: Compiler, plugins: Plugin[], merge: (inherited: Tap[], added: Tap[]) => Tap[]): void {
  if (plugins.length === 0) return;
  const before = hooksOf(child).map((hook) => ({ hook, inherited: hook.taps.splice(0) }));
  for (const plugin of plugins) {
    if (typeof plugin === 'function') (plugin as (compiler: Compiler) => void).call(child, child);
    else plugin.apply(child);
  }
  for (const { hook, inherited } of before) {
    hook.taps = merge(inherited, hook.taps).sort((a, b) => (a.stage ?? 0) - (b.stage ?? 0));
  }
}
