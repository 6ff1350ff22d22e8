// Under the dev server: no thread keeps old code or is left over, `hot` swaps threads, and `lazy`
// builds on demand.
const HtmlPlugin = require('html-webpack-plugin');
const { recordWorkers } = require('../../support/configs');
const { serve } = require('../../support/server');
const { untilThreads } = require('../../support/use-browser');

const RPC =
  "import { broadcast, byReference, pool, spawn, status, withOptions } from 'worker-webpack-plugin/rpc';";
const HELPERS = require('node:fs').readFileSync(
  require.resolve('../../support/page-helpers'),
  'utf8',
);
const START = "new Worker('./w.js', { type: 'module' })";
const version = (n) => ({ 'version.js': `export const version = ${n};` });
const FILES = {
  ...version(1),
  'w.js': "import { version } from './version'; onmessage = () => postMessage(version);",
  'shared.js':
    "import { version } from './version'; onconnect = ({ ports: [port] }) => (port.onmessage = () => port.postMessage(version));",
  'outer.js': `const inner = ${START}; inner.onmessage = ({ data }) => postMessage(data); onmessage = () => inner.postMessage(0);`,
  'jobs.js': `${RPC} import { version } from './version';
    let text = '';
    export const load = (given) => new Promise((resolve) => setTimeout(resolve, 100)).then(() => (text = given));
    export const read = () => (text ? text + version : version);
    export const open = () => byReference({ read });
    export async function* ticks() { for (;;) yield new Promise((resolve) => setTimeout(resolve, 20, version)); }
    export const readAfter = (gate) => gate().then(read);`,
};

/** The server's client tells the builds of an array apart by their names. */
const withAnother = (config) => [
  { ...config, name: 'app' },
  {
    ...config,
    name: 'other',
    plugins: [],
    entry: { other: './version.js' },
    output: { ...config.output, uniqueName: 'other' },
  },
];

/** Serves `index`, and hands `body` the open page. In the page, `answer()` asks the worker for its
 * version.
 */
const served = (
  index,
  body,
  { server: serverOptions, output, isElsewhere, isInArray, ...more } = {},
) => ({
  ...more,
  files: { ...FILES, ...more.files, 'index.js': index },
  async run(project) {
    const built = [];
    const config = project.config({
      output,
      plugins: [
        recordWorkers(built),
        new HtmlPlugin({ templateContent: `<script>${HELPERS}</script>` }),
      ],
    });
    const { server, origin } = await project.serveLive(
      isInArray ? withAnother(config) : config,
      serverOptions,
    );
    const root = origin + (output?.publicPath ?? '/');
    const elsewhere =
      isElsewhere &&
      (await serve(() => `<script>${HELPERS}</script><script src="${root}main.js"></script>`));
    if (elsewhere) project.onClose(elsewhere.close);

    const open = async () => {
      const connected = new Promise((resolve) =>
        server.webSocketServer.implementation.once('connection', resolve),
      );
      const page = await project.open(elsewhere ? `${elsewhere.origin}/` : root);
      await page.evaluate('window.isUntouched = true');
      if (!elsewhere) await connected;
      return page;
    };
    const page = await open();
    const until = (code, tab = page) =>
      tab.waitForFunction(code, { polling: 100, timeout: 50_000 });
    await body({
      project,
      page,
      built,
      open,
      until,
      /** Edits the worker's code, and waits until the page has its new answer. */
      async edit(n, expected = n) {
        project.write(version(n));
        await until(`window.answer?.().then((answer) => answer === ${JSON.stringify(expected)})`);
      },
      /**
       * `edit`, where each `answer()` starts workers: it asks only after the reload.
       * Chromium may fail to close a tab that started a worker while it was reloading.
       */
      async answerAfterReload(n) {
        const reloaded = page.waitForNavigation({ timeout: 50_000 });
        project.write(version(n));
        await reloaded;
        return page.evaluate('answer()');
      },
      /** The page decides on a reload half a second after an update. */
      wasReloaded: () =>
        page
          .evaluate('new Promise((done) => setTimeout(done, 1000)).then(() => !window.isUntouched)')
          .catch(() => true),
      untilThreads: (count) => untilThreads(page, count),
    });
  },
});

const holding = (start, imports = '', more = undefined) =>
  served(
    `${imports} window.held ??= ${start}; window.answer = () => ask(held); module.hot.accept();`,
    async ({ page, edit, open }) => {
      expect(await page.evaluate('answer()')).toBe(1);
      // Another tab keeps a SharedWorker alive through the reload.
      if (start.includes('Shared')) await (await open()).evaluate('answer()');
      await edit(2);
    },
    more,
  );
const share = { plugin: { share: true } };
const SHARED = "new SharedWorker('./shared.js', { type: 'module' })";

const swapped = (start, more) =>
  served(
    `${RPC} const api = ${start}; window.api = api; window.answer = () => api.read();`,
    async ({ page, edit, wasReloaded, untilThreads }) => {
      await page.evaluate('api.open().then((reference) => void (window.reference = reference))');
      await page.evaluate(
        'void (window.running = api.readAfter(() => new Promise((open) => (window.openGate = open))))',
      );
      await edit(2);
      expect(await page.evaluate('openGate(), running')).toBe(1);
      await untilThreads(1);
      expect(await page.evaluate('rejection(reference.read()).then(({ name }) => name)')).toBe(
        'WorkerTerminatedError',
      );
      await edit(3);
      expect(await wasReloaded()).toBe(false);
    },
    more,
  );

const lazily = (more) =>
  served(
    `window.never = () => new Worker('./jobs.js', { type: 'module' });
    window.answer = () => Promise.all([${START}, ${START}, new Worker('./outer.js', { type: 'module' })].map(ask)).then((all) => all.join(''));`,
    async ({ page, built, open, answerAfterReload, wasReloaded }) => {
      const other = await open();
      expect(built).toEqual([]);
      expect(await Promise.all([page, other].map((tab) => tab.evaluate('answer()')))).toEqual([
        '111',
        '111',
      ]);
      expect([await wasReloaded(), built.includes('jobs')]).toEqual([false, false]);
      await other.goto('about:blank');
      if (!more?.isElsewhere) expect(await answerAfterReload(2)).toBe('222');
    },
    { plugin: { lazy: true }, ...more },
  );

const eagerly = (server) =>
  served(
    `window.answer = () => ask(${START});`,
    async ({ page, built }) => expect([built, await page.evaluate('answer()')]).toEqual([['w'], 1]),
    { plugin: { lazy: true }, server },
  );

const routes = (...names) => ({
  'routes.js': `export const routes = [${names.map((name) => `() => import('./${name}')`)}];`,
});
const route = (name, text = name) => ({
  [`${name}.js`]: `import { version } from './version'; export const show = () => '${text}' + version;`,
});

module.exports = {
  topic: 'rebuilds',
  notOn: { jest: 'It needs a server.' },
  sample: 2,
  modes: ['development'],
  // The dev server brings its own webpack.
  newestOnly: true,
  browsers: ['chrome'],
  variants: {
    'reloads for a worker that the page holds': holding(START),
    'reloads for one from a URL': holding('new Worker(url)', "import url from 'worker!./w';"),
    'reloads for an inline one': holding(
      'new Started()',
      "import Started from './w?worker&inline';",
    ),
    'reloads for a nested one, with share': holding(
      "new Worker('./outer.js', { type: 'module' })",
      '',
      share,
    ),
    'reloads for a SharedWorker': holding(SHARED),
    'reloads for a SharedWorker, with share': holding(SHARED, '', share),
    "ends the remote of a page's module that is edited, and reloads only if that is called": served(
      `${RPC} const api = spawn(() => import('./jobs')); window.first ??= api; window.answer = () => api.read(); module.hot.accept();`,
      async ({ project, page, until, untilThreads, wasReloaded }) => {
        await page.evaluate('answer()');
        project.write({
          'index.js': `\n${project.spec.files['index.js']} window.isEdited = true;`,
        });
        await until('window.isEdited');
        expect([await page.evaluate('answer()'), await wasReloaded()]).toEqual([1, false]);
        await untilThreads(1);
        await page.evaluate('void setTimeout(() => first.read().catch(() => {}))');
        await until('window.isEdited && !window.isUntouched');
      },
    ),
    'does not reload an app that ends its threads': served(
      `const worker = ${START}; window.answer = () => Promise.race([ask(worker), new Promise((done) => setTimeout(done, 200))]);
      module.hot.accept(); module.hot.dispose(() => worker.terminate());`,
      async ({ edit, wasReloaded, untilThreads }) => {
        await edit(2);
        expect(await wasReloaded()).toBe(false);
        await untilThreads(1);
      },
    ),

    'hot swaps the worker of spawn': swapped("spawn(() => import('./jobs'), { hot: true })"),
    'hot swaps the workers of a pool, with share': swapped(
      "pool(() => import('./jobs'), { hot: true, size: 1 })",
      share,
    ),
    'hot swaps a lazy worker': {
      notOn: { rspack: 'It uses an option that is refused.' },
      ...swapped("spawn(() => import('./jobs'), { hot: true })", {
        plugin: { lazy: true },
      }),
    },
    'hot restores state before any other call, and survives a syntax error': served(
      `${RPC} const fill = (remote) => remote.load('full'); const api = spawn(() => import('./jobs'), { hot: fill });
      window.seen = new Set(); window.result = fill(api);
      window.answer = () => withOptions(api, { timeout: 30000 }).read().then((text) => (seen.add(text), text));`,
      async ({ project, page, edit, until, wasReloaded }) => {
        await page.evaluate('result');
        await edit(2, 'full2');
        project.write({ 'version.js': 'export const = ;' });
        await until("document.querySelector('[id$=dev-server-client-overlay]')");
        expect([await wasReloaded(), await page.evaluate('answer()')]).toEqual([false, 'full2']);
        await edit(3, 'full3');
        expect([
          await wasReloaded(),
          await page.evaluate('[...seen].every((text) => /^full/.test(text))'),
        ]).toEqual([false, true]);
      },
    ),

    'hot counts a call that waits for the swap as queued': served(
      `${RPC} const api = spawn(() => import('./jobs'), { hot: countOneMore }); window.answer = () => api.read();
      function countOneMore() { const before = status(api).queued; api.read(); window.more = status(api).queued - before; }`,
      async ({ page, edit }) => {
        await edit(2);
        expect(await page.evaluate('more')).toBe(1);
      },
    ),
    'hot restores every worker of a pool': served(
      `${RPC} const api = pool(() => import('./jobs'), { size: 3, hot: (remote) => remote.load('full') });
      window.result = api.read(); window.answer = () => api.read(); window.all = () => broadcast(api).read();`,
      async ({ page, edit, wasReloaded }) => {
        await edit(2, 'full2');
        expect(await page.evaluate('all()')).toEqual(Array(3).fill('full2'));
        expect(await wasReloaded()).toBe(false);
      },
    ),
    'hot reloads for an endless stream': served(
      `${RPC} const api = spawn(() => import('./jobs'), { hot: true });
      (async () => { for await (window.tick of api.ticks()); })(); window.answer = async () => window.tick;`,
      ({ edit, until }) => until('window.tick === 1').then(() => edit(2)),
    ),
    'hot reloads for a canvas in args': served(
      `${RPC} const canvas = document.createElement('canvas').transferControlToOffscreen();
      const api = spawn(() => import('./jobs'), { hot: true, args: [canvas] });
      window.answer = () => api.read().catch(() => {});`,
      ({ edit }) => edit(2),
    ),
    'hot rejects no call when a syntax error overtakes an edit': served(
      `${RPC} const api = spawn(() => import('./jobs'), { hot: true }); window.answer = () => api.read();
      // This holds an update back until the test has broken the script that it would load.
      module.hot.addStatusHandler((status) => status === 'prepare' && (window.gate ??= new Promise((open) => (window.openGate = open))));`,
      async ({ project, page, until, wasReloaded }) => {
        await page.evaluate('answer()');
        project.write(version(2));
        await until('window.openGate');
        project.write({ 'version.js': 'export const = ;' });
        await until("document.querySelector('[id$=dev-server-client-overlay]')");
        await page.evaluate('openGate()');
        expect([await wasReloaded(), await page.evaluate('answer()')]).toEqual([false, 1]);
        project.write(version(2));
        await until('answer().then((answer) => answer === 2)');
      },
    ),

    'lazy builds a worker when it is first started': {
      notOn: { rspack: 'It uses an option that is refused.' },
      ...lazily(),
    },
    'lazy, under a public path': {
      notOn: { rspack: 'It uses an option that is refused.' },
      ...lazily({ output: { publicPath: '/assets/' } }),
    },
    'lazy, in an array of configs': {
      notOn: { rspack: 'It uses an option that is refused.' },
      ...lazily({ isInArray: true }),
    },
    "lazy, in the scripts' folder, which is all that a proxy may pass on": {
      notOn: { rspack: 'It uses an option that is refused.' },
      ...served(
        `window.answer = () => ask(${START});`,
        async ({ page, built }) => {
          const requested = [];
          page.on('request', (request) => requested.push(new URL(request.url()).pathname));
          expect([built.length, await page.evaluate('answer()')]).toEqual([0, 1]);
          expect(requested.filter((path) => path.includes('worker'))).toContainEqual(
            expect.stringMatching(/^\/static\/js\/.*lazy/),
          );
        },
        { plugin: { lazy: true }, output: { filename: 'static/js/[name].js' } },
      ),
    },
    'lazy builds at once without hot updates': {
      notOn: { rspack: 'It uses an option that is refused.' },
      ...eagerly({ hot: false }),
    },
    'lazy builds at once where another server may read the files': {
      notOn: { rspack: 'It uses an option that is refused.' },
      ...eagerly({
        devMiddleware: { writeToDisk: true },
      }),
    },
    'lazy builds at once where it may read some of them': {
      notOn: { rspack: 'It uses an option that is refused.' },
      ...eagerly({
        devMiddleware: { writeToDisk: () => true },
      }),
    },
    "leaves the page's own hot updates whole": served(
      `import { routes } from './routes'; window.later = () => ${START}; module.hot.accept('./routes');
      window.answer = () => Promise.all(routes.map((load) => load().then(({ show }) => show()))).then(String, String);`,
      async ({ project, until }) => {
        const untilAnswer = (text) =>
          until(`answer().then((answer) => answer === '${text}' && isUntouched)`);
        await untilAnswer('a1,b1');
        project.write(routes('a'));
        await untilAnswer('a1');
        project.write(route('a', 'edited'));
        await untilAnswer('edited1');
      },
      { newestOnly: false, files: { ...routes('a', 'b'), ...route('a'), ...route('b') } },
    ),
    'lazy, as ES modules': {
      notOn: { rspack: 'It uses an option that is refused.' },
      ...lazily({ plugin: { lazy: true, workerType: 'module' } }),
    },
    'lazy, for a page on another origin': {
      notOn: { rspack: 'It uses an option that is refused.' },
      ...lazily({
        isElsewhere: true,
        server: {
          client: false,
          headers: { 'cross-origin-resource-policy': 'cross-origin' },
        },
      }),
    },
    "lazy shows a worker's errors, and recovers": {
      notOn: { rspack: 'It uses an option that is refused.' },
      ...served(
        `window.answer = () => ask(${START}).catch(() => 'failed');`,
        async ({ page, until, answerAfterReload }) => {
          expect(await page.evaluate('answer()')).toBe('failed');
          await until("document.querySelector('[id$=dev-server-client-overlay]')");
          expect(await answerAfterReload(2)).toBe(2);
        },
        { plugin: { lazy: true }, files: { 'version.js': 'export const = ;' } },
      ),
    },
    'a build without the dev server is whole, and has none of this': {
      notOn: { rspack: 'It uses an option that is refused.' },
      modes: ['production'],
      plugin: { lazy: true },
      files: {
        ...FILES,
        'index.js': `${RPC} window.result = Promise.all([ask(${START}), spawn(() => import('./jobs'), { hot: true }).read()]);`,
      },
      expect: [1, 1],
      check: (project) =>
        expect(
          ['reload', 'Replacing', '.lazy.'].flatMap((text) => project.scriptsWith(text)),
        ).toEqual([]),
    },
  },
};
