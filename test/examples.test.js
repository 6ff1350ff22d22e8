const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { createFsFromVolume, Volume } = require('memfs');
const webpack = require('webpack');
const { folder, serve } = require('./support/server');
const { textOf, useBrowser } = require('./support/use-browser');

const EXAMPLES = path.join(__dirname, '../examples');
const configOf = (name) => path.join(EXAMPLES, name, 'webpack.config.js');
const open = useBrowser();

const checks = {
  async fractal(site) {
    const page = await open(site.origin);
    for (const side of ['#worker', '#page']) {
      await page.click(`${side} button`);
      await textOf(page, `${side} output`);
    }
    const [onPage, inWorker, empty] = await page.$$eval('section canvas', (canvases) =>
      [...canvases, canvases[0].cloneNode()].map((canvas) => canvas.toDataURL()),
    );
    expect([inWorker === onPage, inWorker === empty]).toEqual([true, false]);
  },
  async scopes(site) {
    const page = await open(site.origin);
    await page.click('button');
    expect(await textOf(page, 'output')).toBe('The worklet plays 440 Hz.');
    expect(await page.$eval('iframe', (frame) => frame.contentDocument.body.textContent)).toContain(
      '440 Hz',
    );
  },
  async offline(site) {
    await textOf(await open(site.origin), 'output');
    await site.close();
    expect(await textOf(await open(site.origin), 'output')).toBe('Ready to go offline.');
  },
  async library(site) {
    expect(await textOf(await open(site.origin), 'output')).toMatch(/^78498 primes/);
    expect(site.requests.filter((name) => name.endsWith('.js'))).toEqual(['/primes.js']);
  },
  async 'shared-chunks'(site) {
    const page = await open(site.origin);
    expect(await textOf(page, 'output')).toMatch(/shared\.js is [1-9]\d+ kB/);
    expect(await textOf(page, 'ul')).toContain('The sum of 1 to 100 is 5050.');
  },
  async pool(site) {
    const page = await open(`${site.origin}/?limit=1000000`);
    await page.evaluate(
      "document.querySelector('#start').click(); document.querySelector('#cancel').click()",
    );
    expect(await textOf(page, 'output')).toBe('Cancelled.');
    await page.click('#start');
    expect(await textOf(page, 'output', /steps/)).toBe('837799 takes 524 steps.');
    expect(await page.$eval('progress', (bar) => bar.position)).toBe(1);
  },
};

// The examples for frameworks have no webpack config, and are run by test/frameworks.
test.each(fs.readdirSync(EXAMPLES).filter((name) => fs.existsSync(configOf(name))))(
  'the example %s works',
  async (name) => {
    const compiler = webpack({
      ...require(configOf(name)),
      mode: 'production',
      performance: false,
    });
    compiler.outputFileSystem = createFsFromVolume(new Volume());
    expect(
      (await promisify(compiler.run).call(compiler)).toString({
        all: false,
        errors: true,
        warnings: true,
      }),
    ).toBe('');

    const site = await serve(folder(compiler.outputFileSystem, compiler.outputPath));
    try {
      await checks[name](site);
    } finally {
      await site.close();
    }
  },
);
