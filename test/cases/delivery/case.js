// One app, with a lazy chunk, an asset, WebAssembly, a query, a nested worker and a SharedWorker,
// served in every way.
const acorn = require('acorn');
const { babel, hashed, onCdn } = require('../../support/configs');

const config = (output, more) => (project) => ({
  experiments: {
    asyncWebAssembly: true,
    ...(output?.module && !project.isNewest && { outputModule: true }),
  },
  output: typeof output === 'function' ? output(project) : output,
  ...more,
});
const atCdn = ({ cdn }) => ({ ...hashed, publicPath: `${cdn.origin}/cdn/` });
const policy = (rules) => ({ 'content-security-policy': rules });
const TRUSTED = policy("require-trusted-types-for 'script'; trusted-types app");
const subfolder = { mount: '/app/', page: '/some/route/' };

const ways = {
  'by default': { config: config() },
  'in subfolders': { config: config(hashed), serve: subfolder },
  'under a relative path': {
    config: config({ ...hashed, publicPath: './' }),
    serve: { mount: '/app/', page: '/app/' },
  },
  'under a path set at run time': {
    config: config({ publicPath: '/stale/' }, { entry: ['./move.js', './index.js'] }),
    serve: { mount: '/moved/' },
  },
  'with a query in names': { config: config({ filename: 'js/[name].js?v=[contenthash]' }) },
  'with functions for names': {
    config: config({
      filename: ({ chunk }) => `js/${chunk.name}.[contenthash].js`,
      chunkFilename: () => 'a/b/[id].js',
    }),
  },
  'as ES modules': { config: config({ module: true }), serve: subfolder },
  'from a CDN': onCdn({ config: config(atCdn) }),
  'from a CDN that auto finds': onCdn({ config: config(hashed) }),
  'from a CDN as ES modules': onCdn({ config: config({ module: true }) }),
  'from a CDN under Trusted Types': {
    config: config({ trustedTypes: 'app' }, { devtool: false }),
    serve: { cdn: true, mount: '/nothing/', headers: TRUSTED },
  },
  'under Trusted Types': { config: config({ trustedTypes: 'app' }), serve: { headers: TRUSTED } },
  'under a strict CSP': {
    config: config({}, { devtool: false }),
    serve: { headers: policy("default-src 'self' 'wasm-unsafe-eval'") },
  },
  'from the site while the page is on a CDN': {
    config: config((project) => ({ ...atCdn(project), workerPublicPath: '/own/' })),
    serve: { cdn: true, mount: '/own/', headers: policy("worker-src 'self'") },
  },
};

const inlineOnly = (project) =>
  expect(project.files(/\.m?js(\.map)?$/)).toEqual(['main.js', 'main.js.map']);

module.exports = {
  topic: 'delivery',
  notOn: { jest: 'It needs a server.' },
  sample: 3,
  expect: {
    lazy: 42,
    wasm: 63,
    asset: 'from a file',
    query: 'fast',
    nested: 43,
    isOnSite: true,
    shared: [42, 'tabs'],
  },
  variants: {
    ...ways,
    ...Object.fromEntries(
      Object.entries(ways).map(([name, way]) => [
        `${name}, shared`,
        { ...way, plugin: { share: true }, modes: ['production'] },
      ]),
    ),
    'under the publicPath option': {
      config: config({ publicPath: '/stale/' }),
      plugin: { publicPath: '/own/' },
      serve: { mount: '/own/' },
    },
    'keeping type module': { config: config(hashed), plugin: { preserveTypeModule: true } },
    'with workerType module': onCdn({ config: config(hashed), plugin: { workerType: 'module' } }),
    'classic beside ES modules': {
      config: config({ module: true }),
      plugin: { workerType: 'classic' },
    },
    inline: {
      config: config({}, { devtool: 'source-map' }),
      plugin: { inline: true },
      serve: subfolder,
      check: inlineOnly,
    },
    'inline in ES modules': onCdn({ config: config({ module: true }), plugin: { inline: true } }),
    'as ES5': {
      config: config(
        {},
        {
          target: ['web', 'es5'],
          devtool: false,
          module: { rules: [babel('ie 11')] },
          experiments: { syncWebAssembly: true },
        },
      ),
      check(project) {
        for (const name of project.files(/\.js$/))
          expect(() => acorn.parse(project.read(name), { ecmaVersion: 5 })).not.toThrow();
      },
    },
  },
};
