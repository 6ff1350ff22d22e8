import type { Configuration } from 'webpack';
import WorkerPlugin, {
  WorkerInjectorPlugin,
  type WorkerPluginOptions,
} from 'worker-webpack-plugin';
import { override } from 'worker-webpack-plugin/cra';
import { withWorkers } from 'worker-webpack-plugin/next';

const options: WorkerPluginOptions = {
  filename: ({ chunk }) => `${chunk?.name}.js`,
  exclude: [/a/, { not: /b/ }],
};
export const config: Configuration = override(options)({
  plugins: [new WorkerPlugin(options), new WorkerInjectorPlugin({ name: 'a.js', entry: 'worker' })],
});
export const distDir: string = withWorkers({ distDir: 'out' }, options).distDir;

// @ts-expect-error: an unknown option
new WorkerPlugin({ sharedworker: true });
