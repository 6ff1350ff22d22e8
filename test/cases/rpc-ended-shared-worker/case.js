// A SharedWorker fails without an event. Its calls must settle all the same.
async function endByBrowser(project) {
  await project.build();
  const page = await project.open();
  expect(await page.evaluate('result')).toBe('pong');
  const session = await page.browser().target().createCDPSession();
  const { targetInfos } = await session.send('Target.getTargets');
  const { targetId } = targetInfos.find(
    ({ type, url }) => type === 'shared_worker' && url.startsWith(project.site.origin),
  );
  await session.send('Target.closeTarget', { targetId });
  expect(await page.evaluate('openCall')).toBe('WorkerCrashError');
}

const withBanner =
  (banner) =>
  ({ webpack }) => ({ plugins: [new webpack.BannerPlugin({ raw: true, banner })] });

const withoutLocks = withBanner('delete (self.Navigator || WorkerNavigator).prototype.locks;');

// Hides the `error` event of the page's first SharedWorker, as Chromium now and then does.
const losingFirstError = (urlOfFirst) =>
  withBanner(`if (self.document) {
    const Real = SharedWorker;
    self.SharedWorker = function (url, options) {
      self.SharedWorker = Real;
      const worker = new Real(${urlOfFirst}, options);
      worker.addEventListener('error', (event) => event.stopImmediatePropagation());
      return worker;
    };
  }`);

const slowToStart = withBanner(
  "if ('onconnect' in self) for (const end = Date.now() + 3500; Date.now() < end; );",
);

const vendor = { test: /rpc-esm/, name: 'vendor', enforce: true };

module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It needs several tabs.' },
  modes: ['production'],
  variants: {
    'when the browser ends it': { browsers: ['chrome'], run: endByBrowser },
    'when the browser ends it, without locks': {
      browsers: ['chrome'],
      config: withoutLocks,
      run: endByBrowser,
    },
    'when a chunk that it starts with is missing': {
      plugin: { share: true },
      config: { optimization: { splitChunks: { chunks: 'async', cacheGroups: { vendor } } } },
      serve: { missing: (content) => content.includes('it closed itself') },
      expect: 'WorkerStartError',
    },
    'when its script is missing, and the browser does not say so': {
      browsers: ['chrome'],
      config: losingFirstError('url'),
      serve: { missing: (content) => content.includes('it closed itself') },
      expect: 'WorkerStartError',
    },
    'when only its first load fails, and the browser does not say so': {
      browsers: ['chrome'],
      config: losingFirstError("'/missing.js'"),
      expect: 'WorkerStartError',
    },
    'unless it is only slow to start': { config: slowToStart, expect: 'pong' },
    "when it ignores a page's args": {
      modes: ['development'],
      browsers: ['chrome'],
      async run(project) {
        await project.build();
        const page = await project.open();
        await page.evaluate('result');
        expect(await page.evaluate('warningsOf([{ user: 1 }])')).toEqual([]);
        expect(await page.evaluate('warningsOf([{ user: 2 }])')).toEqual([
          expect.stringMatching(/^worker-webpack-plugin: .* ignored this page's args/),
        ]);
        expect(await page.evaluate('warningsOf([{ user: 3 }])')).toEqual([]);
      },
    },
  },
};
