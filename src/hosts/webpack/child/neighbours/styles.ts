// A worker has no document to put styles in, but may still want the class names of a CSS module.
import type { Compiler } from 'webpack';
import type { WorkerPlan } from '../../../../core/plan/worker-plan';
import { NAME } from '../../../../core/support/constants';

const STYLE_INJECTOR = /[\\/](mini-css-extract-plugin|(next-|vue-)?style-loader)[\\/]/;
const NATIVE_CSS_TYPES = ['css', 'css/auto', 'css/module', 'css/global'] as const;

export function leaveOutStyles(child: Compiler, plan: WorkerPlan): void {
  const { module } = child.options;
  const generator = { ...module.generator };
  for (const type of NATIVE_CSS_TYPES)
    generator[type] &&= { ...generator[type], exportsOnly: true };
  child.options.module = { ...module, generator };

  child.hooks.thisCompilation.tap(NAME, (compilation) => {
    child.webpack.NormalModule.getCompilationHooks(compilation).beforeLoaders.tap(
      NAME,
      (loaders) => {
        const index = loaders.findIndex(({ loader }) => STYLE_INJECTOR.test(loader));
        if (index < 0) return;
        // A script for any scope may find itself in an iframe, and then does what style-loader
        // would.
        const inject =
          plan.scope === 'any' && !loaders[index]!.loader.includes('mini-css-extract-plugin');
        loaders[index] = {
          loader: require.resolve('./style-names-loader'),
          options: `inject=${inject}`,
        };
      },
    );
  });
}
