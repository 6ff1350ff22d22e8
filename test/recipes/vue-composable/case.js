const { VueLoaderPlugin } = require('vue-loader');
const { textOf, untilThreads } = require('../../support/use-browser');

module.exports = {
  // Development would compare two builds, and vue-loader numbers its rules anew for each.
  modes: ['production'],
  config: () => ({
    module: {
      rules: [
        { test: /\.vue$/, loader: 'vue-loader' },
        { test: /\.ts$/, loader: 'esbuild-loader', options: { loader: 'ts', target: 'es2022' } },
      ],
    },
    resolve: { extensions: ['.ts', '...'] },
    plugins: [new VueLoaderPlugin()],
  }),
  async check(project) {
    const page = await project.open();
    expect(await textOf(page, 'output', /\d/)).toBe('9');
    await page.evaluate('n.value = 12');
    expect(await textOf(page, 'output', /1/)).toBe('144');
    await untilThreads(page, 1);
    await page.evaluate('app.unmount()');
    await untilThreads(page, 0);
  },
};
