const HtmlPlugin = require('html-webpack-plugin');
const { GenerateSW } = require('workbox-webpack-plugin');

const templateContent = '<script src="/helpers.js"></script>';

module.exports = {
  modes: ['production'],
  config: () => ({
    plugins: [
      new HtmlPlugin({ filename: 'app.html', templateContent }),
      new GenerateSW({ additionalManifestEntries: [{ url: '/helpers.js', revision: '1' }] }),
    ],
  }),
  expect: 42,
  async check(project) {
    await project.site.close();
    const offline = await project.open(`${project.site.origin}/app.html`);
    expect(
      await offline.evaluate(
        'ask(new Worker(' + JSON.stringify(project.scriptsWith('onmessage')[0]) + '), 4)',
      ),
    ).toBe(8);
  },
};
