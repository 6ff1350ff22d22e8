import { readFileSync } from 'node:fs';
import type { Compiler } from 'webpack';
import { describe, digest } from '../support/digest';
import type { Plugin, WorkerPluginOptions } from './plugin-options';

/**
 * A worker is cached as one module of the page. So it must be rebuilt for options that webpack applies after building
 * modules, and for which it never invalidates them: file names, devtool, externals, optimizations.
 */
export function fingerprint(compiler: Compiler, options: WorkerPluginOptions, copiedPlugins: Plugin[]): string {
  const { mode, target, devtool, output, optimization, externals, externalsType, externalsPresets } = compiler.options;
  const { resolve, resolveLoader, module, experiments, node, plugins } = compiler.options;

  // Defines are tracked one by one. Other people's plugins often hold a build's id or time, so only their names count.
  const pagePlugins = plugins.map((plugin) => {
    const name = plugin ? plugin.constructor.name : '';
    return name in compiler.webpack && !/^(Define|Environment|Progress)Plugin$/.test(name) ? plugin : name;
  });
  const ourManifest = readFileSync(require.resolve('../../package.json'), 'utf8');
  const shaping = [mode, target, devtool, output, optimization, externals, externalsType, externalsPresets];
  const building = [resolve, resolveLoader, module, experiments, node, pagePlugins, copiedPlugins];
  return digest(describe([ourManifest, options, shaping, building], new Set([compiler]))).slice(0, 16);
}
