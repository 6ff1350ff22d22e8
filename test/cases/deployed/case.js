// What shows only after a deploy, or on another platform.
const path = require('node:path');
const { ISOLATED_LOADING } = require('../../support/configs');

const policy = (rules) => ({ 'content-security-policy': rules });
const TRUSTED = "require-trusted-types-for 'script'; trusted-types app";
const onCdn = (more) => ({ cdn: true, mount: '/nothing/', ...more });
const withCors = (output, more) => ({
  output: { crossOriginLoading: 'anonymous', ...output },
  ...more,
});
const isolated = (headers) =>
  onCdn({ cors: 'anonymous', headers: { ...ISOLATED_LOADING, ...headers } });

const START = "window.result = ask(new Worker('./w.js', { type: 'module' }), 21);";
const after = (code) => ({ 'index.js': `${code}\n${START}` });
const wrapping = (change) => `const original = __webpack_get_script_filename__;
  __webpack_get_script_filename__ = (id) => ${change};`;

const queries = {
  files: {
    'wrap.js': wrapping("original(id).split('/').map(encodeURIComponent).join('/') + '?dpl=7'"),
    'поиск.js': 'postMessage(location.search);',
    'index.js': `import './wrap';
      import Search from './поиск?worker';
      import url from 'worker!./поиск';
      const asked = new Worker('./поиск.js?api=/search?q=1', { type: 'module' });
      window.result = Promise.all([new Search(), new Worker(url), asked].map(reply));`,
  },
  expect: ['?dpl=7', '?dpl=7', '?dpl=7&api=/search?q=1'],
};

const PROGRAMS = { bun: ['bun'], deno: ['deno', 'run', '--allow-all'] };
const onRuntime = (target, plugin) => ({
  newestOnly: true,
  plugin,
  config: { target },
  files: {
    'threads.js':
      "import { parentPort } from 'node:worker_threads'; parentPort.postMessage('threads');",
    'web.js': 'onmessage = ({ data }) => postMessage(data * 2);',
    'index.js': `import { Worker as Thread } from 'node:worker_threads';
      import { spawn } from 'worker-webpack-plugin/rpc';
      import url from 'worker!./web';
      const ask = (worker) => new Promise((resolve) => {
        worker.onmessage = ({ data }) => resolve(data);
        worker.postMessage(21);
      }).finally(() => worker.terminate());
      const answers = [
        spawn(() => import('./double')).double(4),
        new Promise((resolve) => new Thread('./threads.js', { type: 'module' }).once('message', resolve)),
      ];
      if (globalThis.Worker) answers.push(ask(new Worker('./web.js', { type: 'module' })), ask(new Worker(url, { type: 'module' })));
      console.log(JSON.stringify(await Promise.all(answers)));`,
  },
  async run(project) {
    await project.build();
    expect(await project.resultOnNode('main.mjs')).toEqual([8, 'threads']);
    if (!process.env.TEST_RUNTIMES) return;
    expect(await project.resultOnNode('main.mjs', PROGRAMS[target])).toEqual([
      8,
      'threads',
      42,
      42,
    ]);
  },
});

const nested = (depth) => {
  const text = JSON.stringify('say "it\'s" \\ \n'.repeat(200));
  const start = (level) => `new Worker('./${level}.js', { type: 'module' })`;
  const files = {
    [`${depth}.js`]: `postMessage(${text});`,
    'index.js': `window.result = reply(${start(1)});`,
  };
  for (let level = 1; level < depth; level++) {
    files[`${level}.js`] = `${start(level + 1)}.onmessage = ({ data }) => postMessage(data);`;
  }
  return { files, text: JSON.parse(text) };
};

const variants = {
  'on an isolated page with a CDN': { config: withCors(), serve: isolated() },
  'on an isolated page with shared chunks': {
    plugin: { share: true },
    config: withCors(),
    serve: isolated(),
  },
  'on an isolated page under Trusted Types': {
    config: withCors({ trustedTypes: 'app' }),
    serve: isolated(policy(TRUSTED)),
  },
  'on an isolated page, from a worker inside another': {
    config: withCors(),
    serve: isolated(),
    files: {
      'index.js': START.replace('w.js', 'outer.js'),
      'outer.js': `const inner = new Worker('./w.js', { type: 'module' });
        onmessage = ({ data }) => inner.postMessage(data);
        inner.onmessage = ({ data }) => postMessage(data);`,
    },
  },
  'from a CDN that wants credentials': {
    config: withCors({ crossOriginLoading: 'use-credentials' }),
    serve: {
      ...isolated(),
      cdnHeaders: ({ site }) => ({
        'access-control-allow-origin': site.origin,
        'access-control-allow-credentials': 'true',
      }),
    },
  },
  'with CORS, for a SharedWorker': {
    config: withCors(),
    serve: onCdn(),
    files: {
      'index.js': START.replace('new Worker', 'new SharedWorker'),
      'w.js': `onconnect = ({ ports: [port] }) => import('./double').then(({ double }) => port.postMessage(double(21)));`,
    },
  },
  'with CORS, where an error keeps its message': {
    config: withCors(),
    serve: isolated(),
    files: {
      'index.js': `window.result = rejection(reply(new Worker('./w.js', { type: 'module' }))).then(({ message }) => message);`,
      'w.js': "throw new Error('in the worker');",
    },
    expect: expect.stringContaining('in the worker'),
  },
  'with CORS, under a CSP that allows no download': {
    config: withCors(),
    serve: onCdn({
      headers: ({ cdn }) =>
        policy(`default-src 'none'; script-src 'self' ${cdn.origin}; worker-src blob:`),
    }),
  },
  'with CORS, under a CSP that allows no copy': {
    config: withCors(),
    serve: onCdn({
      headers: ({ cdn }) => policy(`script-src 'self' ${cdn.origin}; worker-src blob:`),
    }),
  },

  'when the page wraps the names of its scripts': {
    ...queries,
  },
  'when the page wraps the names of shared scripts': {
    ...queries,
    plugin: { share: true },
  },
  'when the page names only scripts that it knows': {
    notOn: {
      rspack:
        "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
    },
    files: after("__webpack_get_script_filename__ = (id) => 'chunk-' + id + '.js';"),
  },

  'with backslashes in the templates': {
    config: { output: { chunkFilename: path.win32.join('js', 'lazy', '[id].js') } },
    plugin: { filename: () => path.win32.join('js', 'workers', '[name].js') },
    check: (project) => expect(project.files(/^js\/(lazy|workers)\/w\./)).toHaveLength(2),
  },

  'beside a global named origin': {
    files: after("(0, eval)('var origin = { lat: 1 }');"),
    serve: { headers: policy("worker-src 'self'") },
  },
  'beside a global origin that names the CDN': {
    files: after('window.origin = new URL(__webpack_public_path__).origin;'),
    serve: onCdn(),
  },

  'through webworkify under Trusted Types': {
    config: { output: { trustedTypes: 'app' } },
    serve: { headers: policy(TRUSTED) },
    files: {
      'job.js': 'module.exports = (scope) => scope.postMessage(42);',
      'index.js': `import work from 'worker-webpack-plugin/webworkify';
        window.result = reply(work(require('./job.js')));`,
    },
  },
  'from a CDN when the Trusted Types policy is refused': {
    config: {
      output: { trustedTypes: { policyName: 'app', onPolicyCreationFailure: 'continue' } },
    },
    serve: onCdn({ headers: policy('trusted-types other') }),
  },

  'for the runtime Bun': {
    notOn: {
      rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
    },
    ...onRuntime('bun'),
  },
  'for the runtime Deno': {
    notOn: {
      rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
    },
    ...onRuntime('deno'),
  },

  'inline on Node, where stacks stay short': {
    node: 'main.js',
    plugin: { inline: true },
    config: { target: 'node' },
    files: {
      'fails.js': "throw new Error('at the top');",
      'index.js': `import { spawn } from 'worker-webpack-plugin/rpc';
        const inCall = spawn(() => ({ fail: () => [1].map(() => null.x) })).fail().catch((error) => error);
        const atTop = new Promise((resolve) => new Worker('./fails.js', { type: 'module' }).on('error', resolve));
        Promise.all([inCall, atTop]).then((errors) =>
          console.log(JSON.stringify(errors.map(({ stack }) => [stack.includes('data:'), stack.includes('.worker.js')]))));`,
    },
    expect: [
      [false, true],
      [false, true],
    ],
  },

  'with an inline SharedWorker past 2 MB': {
    config: { mode: 'none' },
    files: {
      'big.js': `self.table = '${'ab '.repeat(500_000)}';`,
      'index.js':
        "import Big from './big?sharedworker&inline'; window.Big = Big; window.result = 42;",
    },
    logged: [/big\.js needs a data URL of 2\.\d MB/],
  },

  'with inline workers nine deep': {
    plugin: { inline: true },
    files: nested(9).files,
    expect: nested(9).text,
    // Doubling at each level would make about 600 kB of it.
    check: (project) => expect(project.read('main.js').length).toBeLessThan(50_000),
  },
};

const common = {
  'index.js': START,
  'double.js': 'export const double = (n) => n * 2;',
  'w.js': `onmessage = ({ data }) => import('./double').then(
    ({ double }) => postMessage(double(data)), (error) => postMessage(String(error)));`,
};
for (const variant of Object.values(variants)) variant.files = { ...common, ...variant.files };

module.exports = {
  topic: 'delivery',
  notOn: { jest: 'It needs a server.' },
  modes: ['production'],
  sample: 2,
  expect: 42,
  variants,
};
