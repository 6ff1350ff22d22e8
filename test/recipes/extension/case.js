const { launchBrowser } = require('../../support/browser');

const manifest = {
  manifest_version: 3,
  name: 'Workers',
  version: '1',
  content_scripts: [{ matches: ['http://127.0.0.1/*'], js: ['content.js'] }],
};

module.exports = {
  config: {
    entry: { content: './content.js', popup: './popup.js' },
    devtool: 'source-map',
    output: { publicPath: '/' },
  },
  async run(project) {
    await project.build();
    const files = {
      ...project.contents(),
      'manifest.json': JSON.stringify(manifest),
      'popup.html': '<script src="popup.js"></script>',
    };
    project.write(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`dist/${name}`, text])),
    );
    const browser = await launchBrowser({ pipe: true, enableExtensions: true });
    project.onClose(() => browser.close());
    const id = await browser.installExtension(project.dist);

    const titleOf = async (url) => {
      const page = await browser.newPage();
      await page.goto(url);
      return (await page.waitForFunction('document.title')).jsonValue();
    };
    expect(await titleOf(project.site.origin)).toBe('content 2');
    expect(await titleOf(`chrome-extension://${id}/popup.html`)).toBe('popup 4');
  },
};
