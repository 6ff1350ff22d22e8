// What we need of externals that webpack does not document.
import type { Compiler, ExternalModule } from 'webpack';
import { memoize } from '../../../core/support/memoize';
import { TAP_NAMES, tapsOf, type Tap } from '../../common/webpack-like/internals/taps';

/**
 * The taps by which a config's presets, such as that for Node's modules, make externals. Nothing
 * tells them from those of its `externals`, so they are taken from a compiler that has none.
 */
export const presetExternalsTaps = memoize(({ webpack, options }: Compiler): Tap[] => {
  const { context, target, experiments, externalsPresets, output } = options;
  const idleCompiler = webpack({
    mode: 'none',
    context,
    target,
    experiments,
    output: { module: output.module, chunkFormat: output.chunkFormat },
    externalsPresets: {
      ...externalsPresets,
      ...(externalsPresets.nodeModules && { nodeModules: false }),
    },
  })!;
  return tapsOf(idleCompiler.hooks.compile).filter(({ name }) => name === TAP_NAMES.externals);
});

/** How an external is loaded, and the first name or the expression that it is loaded by. */
export function readExternal({ externalType: type, request }: ExternalModule) {
  const forType = typeof request === 'object' && !Array.isArray(request) ? request[type] : request;
  return { type: type as string, expression: String([forType].flat()[0] ?? '') };
}
