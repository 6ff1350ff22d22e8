const fs = require('node:fs');
const path = require('node:path');
const ReactRefreshPlugin = require('@pmmmwh/react-refresh-webpack-plugin');
const HtmlPlugin = require('html-webpack-plugin');
const { inSource } = require('../../support/configs');
const { untilThreads } = require('../../support/use-browser');

const jsx = (refresh) => ({
  rules: [
    {
      ...inSource,
      test: /\.(js|tsx?)$/,
      loader: 'swc-loader',
      options: {
        jsc: {
          target: 'es2022',
          parser: { tsx: true, syntax: 'typescript' },
          transform: { react: { runtime: 'automatic', refresh, development: refresh } },
        },
      },
    },
  ],
});

const resolve = { extensions: ['.ts', '.tsx', '...'] };

async function underFastRefresh(project) {
  const plugins = [new ReactRefreshPlugin({ overlay: false }), new HtmlPlugin()];
  const { origin } = await project.serveLive(
    project.config({ module: jsx(true), resolve, plugins }),
  );
  const page = await project.open(origin);
  const shows = (text) => page.waitForFunction(`document.body.textContent.trim() === '${text}'`);
  const edit = (name, from, to) =>
    project.write({
      [name]: fs.readFileSync(path.join(project.dir, name), 'utf8').replace(from, to),
    });

  await shows('4 primes');
  await page.evaluate('show(100)');
  await shows('25 primes');
  await untilThreads(page, 1);

  edit('Primes.tsx', ' primes<', ' in all<');
  await shows('25 in all');
  edit('prime-numbers.ts', '.length;', '.length * 2;');
  await shows('50 in all');
  await untilThreads(page, 1);
  // The page was never reloaded, and never showed an error.
  expect(await page.evaluate('[...texts].filter(Boolean)')).toEqual([
    '… primes',
    '4 primes',
    '25 primes',
    '25 in all',
    '50 in all',
  ]);

  await page.evaluate('root.unmount()');
  await untilThreads(page, 0);
}

module.exports = {
  needs: ['react', 'react-dom'],
  modes: ['development'],
  variants: {
    'in StrictMode, under Fast Refresh': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      run: underFastRefresh,
    },
    'on a server': {
      config: { entry: './server.js', target: 'node', module: jsx(false), resolve },
      node: 'main.js',
      expect: { html: '<output>…<!-- --> primes</output>', threads: 0 },
    },
  },
};
