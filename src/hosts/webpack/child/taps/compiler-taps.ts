// Gives a worker's compiler the page's taps, and the plugins of the option `plugins`.
import type { Compiler } from 'webpack';
import { NAME } from '../../../../core/support/constants';
import {
  addTaps,
  removeTaps,
  tapsOf,
  watchTaps,
  type Tap,
} from '../../../common/webpack-like/internals/taps';
import {
  getSettings,
  type Plugin,
  type Settings,
  type WorkerPluginOptions,
} from '../../../common/webpack-like/settings';
import { INHERITED } from './rules';

const SET_UP_HOOKS = [
  'environment',
  'afterEnvironment',
  'afterPlugins',
  'afterResolvers',
  'initialize',
] as const;

export const nameOfPlugin = (plugin: Plugin): string =>
  typeof plugin === 'function' ? plugin.name : plugin.constructor.name;

/** Sorts the `plugins` option into those copied from the config and those for workers only. */
export function choosePlugins(
  compiler: Compiler,
  wanted: WorkerPluginOptions['plugins'] = [],
): Pick<Settings, 'copiedPlugins' | 'workerOnlyPlugins'> {
  const configured = compiler.options.plugins.filter(Boolean) as Plugin[];
  const chosen = wanted.flatMap((plugin) => {
    if (typeof plugin !== 'string') return [plugin];
    const matches = configured.filter((candidate) => nameOfPlugin(candidate) === plugin);
    if (matches.length > 0) return matches;
    const known = [...new Set(configured.map(nameOfPlugin).filter(Boolean))].join(', ');
    throw new Error(
      `${NAME}: options.plugins names "${plugin}", which is not in the config. It has: ${known}.`,
    );
  });
  const unique = [...new Set(chosen)];
  return {
    copiedPlugins: unique.filter((plugin) => configured.includes(plugin)),
    workerOnlyPlugins: unique.filter((plugin) => !configured.includes(plugin)),
  };
}

function apply(plugins: Plugin[], child: Compiler): void {
  for (const plugin of plugins) {
    if (typeof plugin === 'function') (plugin as (compiler: Compiler) => void).call(child, child);
    else plugin.apply(child);
  }
}

/**
 * Gives a bare child its plugins, and returns the taps of the copied ones. Of two defines,
 * externals or provided names the first to tap wins, so the order is: the plugins for workers only,
 * our `overrides`, the page's.
 */
export function applyPlugins(child: Compiler, overrides: Plugin[]): Set<Tap> {
  const { copiedPlugins, workerOnlyPlugins } = getSettings(child);
  const names = Object.keys(child.hooks) as (keyof Compiler['hooks'])[];
  apply([...workerOnlyPlugins, ...overrides], child);

  const added = watchTaps(names.map((name) => child.hooks[name]));
  apply(copiedPlugins, child);
  const copied = added();

  // Always from the page, and not from the parent, so that a nested worker gets nothing twice.
  names.forEach((name, index) => {
    const isInherited = INHERITED[name];
    if (!isInherited) return;
    removeTaps(child.hooks[name], (tap) => copied[index]!.includes(tap));
    addTaps(
      child.hooks[name],
      withCopies(
        tapsOf(child.root.hooks[name]).filter((tap) => isInherited(tap, child)),
        copied[index]!,
      ),
    );
  });
  for (const name of SET_UP_HOOKS)
    (child.hooks[name] as Compiler['hooks']['afterPlugins']).call(child);
  return new Set(copied.flat());
}

/** A copied plugin's taps on some hooks are inherited anyway, and must not run twice. */
function withCopies(inherited: Tap[], copies: Tap[]): Tap[] {
  if (copies.length === 0) return inherited;
  const twinsIn = (taps: Tap[], tap: Tap) =>
    taps.filter((other) => other.name === tap.name && String(other.fn) === String(tap.fn));
  // A copy is better, being bound to this compiler, if it is certain which inherited tap it stands
  // for.
  const replaced = inherited.map((tap) => {
    const twins = twinsIn(copies, tap);
    if (twins.length === 0) return tap;
    const siblings = twinsIn(inherited, tap);
    return twins.length === siblings.length ? twins[siblings.indexOf(tap)]! : tap;
  });
  return [...replaced, ...copies.filter((tap) => twinsIn(inherited, tap).length === 0)];
}
