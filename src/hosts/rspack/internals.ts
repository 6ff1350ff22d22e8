// Rspack's own plugins tap no hook that JavaScript can see, and its dev server applies one without
// listing it in the config. Only the compiler's private list shows them.
import type { Compiler } from 'webpack';
import { needInternal } from '../common/webpack-like/internals/support';

export function hasRspackHotUpdates(compiler: Compiler): boolean {
  const plugins = Reflect.get(compiler, '__internal__builtinPlugins') as { name: string }[];
  needInternal(Array.isArray(plugins), 'compiler.__internal__builtinPlugins');
  return plugins.some(({ name }) => name === 'HotModuleReplacementPlugin');
}
