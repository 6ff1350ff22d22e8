// Which externals a worker has, and which of them it has no way to load.
import type { Chunk, Compilation, Compiler, ExternalModule, Module } from 'webpack';
import { addTaps } from '../../common/webpack-like/internals/taps';
import { describeLostExternal, whatIsLacking } from '../../common/webpack-like/lost-externals';
import { addNotice } from '../../common/webpack-like/notices';
import { platformOf, targetsNode } from '../../common/webpack-like/read-config';
import { getSettings } from '../../common/webpack-like/settings';
import { placesOf } from '../internals/dependencies';
import { presetExternalsTaps, readExternal } from '../internals/externals';
import { isDependency } from '../internals/modules';

/** Whether the option `externals` takes the place of the page's. */
export const hasOwnExternals = (compiler: Compiler): boolean =>
  getSettings(compiler).options.externals !== undefined;

/** A plugin for a worker's compiler. What it adds wins over the externals that are inherited. */
export function applyExternals(child: Compiler): void {
  const { externalsType, externalsPresets, output } = child.options;
  const { externals = child.options.externals } = getSettings(child).options;
  const lostModuleFormat = child.root.options.output.module && !output.module;

  // Some externals are provided by the page's library wrapper or by its module format.
  const isTypeLost =
    /^(umd|amd|system|jsonp)/.test(externalsType ?? '') ||
    (lostModuleFormat && targetsNode(child) && /^module/.test(externalsType ?? ''));
  // `root` reads a global, as `var` does, and is also the key for that in a UMD external's object.
  const plainType = targetsNode(child) ? 'commonjs' : ('root' as 'var');
  if (externals && (isTypeLost || hasOwnExternals(child))) {
    new child.webpack.ExternalsPlugin(isTypeLost ? plainType : externalsType!, externals).apply(
      child,
    );
  }
  if (lostModuleFormat && (externalsPresets.node || targetsNode(child))) {
    new child.webpack.node.NodeTargetPlugin().apply(child);
  }
  if (hasOwnExternals(child)) addTaps(child.hooks.compile, presetExternalsTaps(child.root));
}

/** `chunks` are all those of one worker. This must be called before modules are concatenated. */
export function noticeLostExternals(compilation: Compilation, chunks: Iterable<Chunk>): void {
  const { compiler, chunkGraph, moduleGraph } = compilation;
  if (platformOf(compiler) !== 'web') return;
  const modules = new Set<Module>(
    [...chunks].flatMap((chunk) => chunkGraph.getChunkModules(chunk)),
  );
  const externals = [...modules].filter(
    (module): module is ExternalModule => module instanceof compiler.webpack.ExternalModule,
  );
  const loadsScripts = () =>
    [...modules].some((module) => module.originalSource()?.source().includes('importScripts'));
  const cure = getSettings(compiler).options.share
    ? 'Remove `share`, and set the option `externals: []` to bundle it in workers.'
    : 'Set the option `externals: []` to bundle it in workers.';

  for (const external of externals) {
    const lacking = whatIsLacking(compiler, readExternal(external), loadsScripts);
    if (!lacking) continue;
    for (const { originModule, dependency } of moduleGraph.getIncomingConnections(external)) {
      // Packages often hold an import for Node that a browser never reaches.
      if (!originModule || !modules.has(originModule) || isDependency(originModule)) continue;
      // An import has a dependency for each use of its names, too.
      if (!dependency || dependency.optional || dependency.type.endsWith('specifier')) continue;
      const text = `${describeLostExternal(external.userRequest, lacking)} ${cure}`;
      addNotice(compilation, originModule, [...placesOf([dependency]), text].join(' '));
    }
  }
}
