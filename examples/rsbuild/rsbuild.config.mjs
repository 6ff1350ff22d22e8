import { defineConfig } from '@rsbuild/core';
import { pluginReact } from '@rsbuild/plugin-react';
import WorkerPlugin from 'worker-webpack-plugin';

export default defineConfig({
  plugins: [pluginReact()],
  tools: { rspack: { plugins: [new WorkerPlugin()] } },
});
