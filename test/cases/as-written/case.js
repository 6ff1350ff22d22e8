// Bundling changes nothing that the code, as written, would do.
const { onCdn } = require('../../support/configs');

const app = (files, expected, more) => ({ files, expect: expected, ...more });
const start = "new Worker('./w.js', { type: 'module' })";
const SEARCH = {
  'w.js': "import { tell } from './tell'; tell(location.search);",
  'tell.js': 'export const tell = postMessage;',
};
const hasNoRawSource = (project) =>
  expect(project.scriptsWith("import { tell } from './tell'")).toEqual([]);
const newUrl = (more) => ({ plugin: { newUrl: true, ...more }, check: hasNoRawSource });

const changedUrl = {
  ...SEARCH,
  'index.js': `
    const url = new URL('./w.js?a=1', import.meta.url);
    const first = new Worker(url);
    url.searchParams.set('mode', 'fast');
    window.result = Promise.all([first, new Worker(url)].map(reply));`,
};
const CHANGED = ['?a=1', '?a=1&mode=fast'];

const hinted = (comment) => ({
  ...SEARCH,
  'index.js': `'use strict';
    window.start = () => new Worker(new URL(/* ${comment} */ './w.js', import.meta.url));
    const links = [...document.querySelectorAll('link')].map((link) => [link.rel, link.as, link.fetchPriority, /worker/.test(link.href)]);
    window.result = reply(window.start()).then(() => links);`,
});

const holding = (worker, messages) => ({
  'w.js': `const pause = (ms) => new Promise((done) => setTimeout(done, ms));
    const got = [];
    const finish = () => (self.onmessage = ({ data }) => (data === 'end' ? postMessage(got) : got.push(String(data))));
    ${worker}
    export {};`,
  'index.js': `const w = ${start}; [${messages}, 'end'].forEach((each) => w.postMessage(each)); window.result = reply(w);`,
});
const development = { modes: ['development'] };

module.exports = {
  topic: 'calls',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  sample: 2,
  variants: {
    "top-level this is a classic worker's scope": app(
      {
        'w.js': 'this.onmessage = function (e) { postMessage(e.data * 2); };',
        'index.js': "window.result = ask(new Worker('./w.js'), 21);",
      },
      42,
      // The oldest release gives its own workers `exports` too.
      { plugin: { classic: true }, newestOnly: true },
    ),
    'a classic worker stays one among ES modules': app(
      {
        'w.js':
          "importScripts(URL.createObjectURL(new Blob(['self.n = 42'], { type: 'text/javascript' }))); postMessage(self.n);",
        'index.js': "window.result = reply(new Worker('./w.js', { type: 'classic' }));",
      },
      42,
      { plugin: { classic: true }, config: { output: { module: true } } },
    ),

    'a call through an alias, in a dependency': app(
      {
        'node_modules/kit/w.js': 'postMessage(1);',
        'node_modules/kit/index.js': `const Thread = Worker, options = { type: 'module' };
          let changed = './gone.js'; exports.change = () => { changed = '/served.js'; };
          exports.other = () => new Worker(changed, options);
          exports.start = () => new Thread('./w.js', options);`,
        'index.js': "window.result = reply(require('kit').start());",
      },
      1,
    ),

    'a URL object that is changed before the call': app(changedUrl, CHANGED, newUrl()),
    'the same from a CDN': app(changedUrl, CHANGED, onCdn(newUrl())),
    'the same with share': app(changedUrl, CHANGED, newUrl({ share: true })),
    'the same with inline, which it keeps its file through': app(
      changedUrl,
      CHANGED,
      newUrl({ inline: true }),
    ),
    'a URL constant that only calls read': app(
      {
        ...SEARCH,
        'index.js':
          "const url = new URL('./w.js?a', import.meta.url); window.result = reply(new Worker(url));",
      },
      '?a',
      {
        plugin: { newUrl: true, inline: true },
        check: (project) => expect(project.files()).toEqual(['main.js']),
      },
    ),

    webpackPreload: app(
      hinted("webpackPreload: true, webpackFetchPriority: 'high'"),
      [['preload', 'script', 'high', true]],
      newUrl(),
    ),
    webpackPrefetch: app(
      hinted('webpackPrefetch: 0'),
      [['prefetch', 'script', 'auto', true]],
      newUrl({ share: true }),
    ),
    webpackEntryOptions: app(
      hinted("webpackEntryOptions: { name: 'sum', filename: 'own/[name].js', runtime: 'one' }"),
      [],
      {
        plugin: { newUrl: true },
        warnings: [/index\.js 2:.*drops: runtime\./],
        check: (project) => expect(project.files(/own/)).toEqual(['own/sum.js']),
      },
    ),

    "?worker on a package's exports": app(
      {
        'node_modules/kit/package.json': JSON.stringify({
          name: 'kit',
          exports: { './one': './src/w.js', './*': './src/*.js' },
        }),
        'node_modules/kit/src/w.js': 'postMessage(location.search);',
        'index.js':
          "import One from 'kit/one?worker'; import Any from 'kit/w?worker'; window.result = Promise.all([new One(), new Any()].map(reply));",
      },
      ['', ''],
    ),
    '?worker from an alias, and in a context': app(
      {
        ...SEARCH,
        'index.js': `import Aliased from 'jobs'; const name = self.unknown ?? 'w';
          window.result = import(\`./\${name}.js?worker\`).then(({ default: Found }) => Promise.all([new Aliased(), new Found()].map(reply)));`,
      },
      ['', ''],
      {
        ...development,
        config: ({ dir }) => ({
          resolve: { alias: { jobs: `${dir}/w.js?worker` } },
          module: { parser: { javascript: { wrappedContextRegExp: /w/ } } },
        }),
      },
    ),

    'messages that come after a one-time listener': app(
      holding(
        "got.push(await new Promise((done) => addEventListener('message', (e) => done(e.data), { once: true }))); await pause(1300); finish();",
        "'first', 1, 2",
      ),
      ['first', '1', '2'],
      development,
    ),
    'messages that come after a listener was removed or aborted': app(
      holding(
        `const listener = () => got.push('too early'); const controller = new AbortController();
        addEventListener('message', listener, true); removeEventListener('message', listener, { capture: true });
        addEventListener('message', listener, { signal: controller.signal }); controller.abort();
        await pause(1300); finish();`,
        '1, 2',
      ),
      ['1', '2'],
      development,
    ),
    'a capturing listener gets each message once': app(
      holding(
        "addEventListener('message', ({ data }) => got.push('seen'), true); await pause(200); finish();",
        'undefined, null',
      ),
      ['seen', 'undefined', 'seen', 'null', 'seen'],
      development,
    ),
    'messages to a slow start, on Node with web-worker': app(
      {
        ...holding('await pause(200); finish();'),
        'index.js': `import Worker from 'web-worker'; const w = ${start}; [1, undefined, 'end'].forEach((each) => w.postMessage(each));
          w.onmessage = ({ data }) => { console.log(JSON.stringify(data)); w.terminate(); };`,
      },
      ['1', 'undefined'],
      {
        node: 'main.js',
        config: { target: 'node', externals: { 'web-worker': 'commonjs web-worker' } },
      },
    ),
  },
};
