// Rspack's own plugins tap no hook that JavaScript can see, and other plugins apply them without
// listing them in the config. Only the compiler's private list shows them.
import type { Compiler } from 'webpack';
import { memoize } from '../../core/support/memoize';
import { needInternal } from '../common/webpack-like/internals/support';

export interface BuiltInPlugin {
  name: string;
  options: Record<string, unknown>;
}

export function builtInPluginsOf(compiler: Compiler): BuiltInPlugin[] {
  const plugins = Reflect.get(compiler, '__internal__builtinPlugins') as BuiltInPlugin[];
  needInternal(Array.isArray(plugins), 'compiler.__internal__builtinPlugins');
  return plugins;
}

/** Only for a compiler that has not run yet. */
export const addBuiltInPlugin = (compiler: Compiler, plugin: BuiltInPlugin): void =>
  void builtInPluginsOf(compiler).push(plugin);

const hasPlugin = (compiler: Compiler, ...names: string[]) =>
  builtInPluginsOf(compiler.root).some(({ name }) => names.includes(name));

export const hasRspackHotUpdates = (compiler: Compiler): boolean =>
  hasPlugin(compiler, 'HotModuleReplacementPlugin');

export const hasExternals = (compiler: Compiler): boolean => hasPlugin(compiler, 'ExternalsPlugin');

export const hasFederation = (compiler: Compiler): boolean =>
  hasPlugin(
    compiler,
    'ConsumeSharedPlugin',
    'ContainerReferencePlugin',
    'ModuleFederationRuntimePlugin',
  );

/** The code of each define, by its whole name. */
export const definesOf = memoize((compiler: Compiler) => {
  const defines = new Map<string, unknown>();
  function add(prefix: string, definitions: object): void {
    for (const [key, value] of Object.entries(definitions) as [string, unknown][]) {
      if (typeof value === 'object' && value !== null) add(`${prefix}${key}.`, value);
      else if (!defines.has(prefix + key)) defines.set(prefix + key, value);
    }
  }
  for (const { name, options } of builtInPluginsOf(compiler)) {
    if (name === 'DefinePlugin') add('', options);
  }
  return defines;
});

/** How an external is loaded, and the expression that it is loaded by, if this is one's identifier. */
export function readExternal(identifier: string) {
  const [, type, expression] = /^external ([\w-]+) \[?"((?:[^"\\]|\\.)*)"/.exec(identifier) ?? [];
  return type === undefined ? undefined : { type, expression: expression! };
}
