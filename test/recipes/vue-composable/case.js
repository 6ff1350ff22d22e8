const { VueLoaderPlugin } = require('vue-loader');
const { textOf, untilThreads } = require('../../support/use-browser');

module.exports = {
  config: () => ({
    module: { rules: [{ test: /\.vue$/, loader: 'vue-loader' }] },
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
