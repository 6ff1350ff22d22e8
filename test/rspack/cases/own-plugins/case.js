// What Rspack has in the place of the webpack plugins that fail on it.
const { createUnplugin } = require('unplugin');
const { hashed } = require('../../../support/configs');

/** The page and each kind of worker must see the same value. */
const seenByAll = (value, code, files) => ({
  files: { 'value.js': code, ...files },
  expect: [value, value, value, value],
});

/** Rspack shows a virtual module to no child compiler, and so to no worker that is built apart. */
const seenUnlessApart = (value, code) => ({
  files: { 'value.js': code, 'apart.js': 'export default [];' },
  expect: [value, value, value],
});

const VIRTUAL_IMPORT = "export { value } from './virtual.js';";
const withVirtualModule = ({ webpack: { experiments } }) => ({
  plugins: [
    new experiments.VirtualModulesPlugin({ 'virtual.js': "export const value = 'virtual';" }),
  ],
});

const PLAIN = seenByAll('plain', "export const value = 'plain';");
const STYLED = seenByAll('app-title', "export { title as value } from './names.module.css';", {
  'names.module.css': '.title { color: red; }',
});
const localIdentName = 'app-[local]';

module.exports = {
  variants: {
    'Module Federation': {
      ...PLAIN,
      files: {
        ...PLAIN.files,
        'host.js': "window.result = import('itself/app').then(({ answers }) => answers);",
      },
      config: ({ webpack: rspack }) => ({
        entry: './host.js',
        output: { uniqueName: 'app' },
        plugins: [
          new rspack.container.ModuleFederationPlugin({
            name: 'app',
            filename: 'remote.js',
            exposes: { './app': './index.js' },
            remotes: { itself: 'app@/remote.js' },
            shared: { './value.js': { version: '1.0.0' } },
          }),
        ],
      }),
    },
    'extracted styles': {
      ...STYLED,
      config: ({ webpack: { CssExtractRspackPlugin } }) => ({
        plugins: [new CssExtractRspackPlugin()],
        module: {
          rules: [
            {
              test: /\.css$/,
              use: [
                CssExtractRspackPlugin.loader,
                { loader: 'css-loader', options: { modules: { localIdentName } } },
              ],
            },
          ],
        },
      }),
    },
    'native styles': {
      ...STYLED,
      config: {
        module: { rules: [{ test: /\.css$/, type: 'css/auto', generator: { localIdentName } }] },
      },
    },
    'HTML with subresource integrity': {
      ...PLAIN,
      modes: ['production'],
      config: ({ webpack: rspack }) => ({
        output: { ...hashed, crossOriginLoading: 'anonymous' },
        plugins: [new rspack.HtmlRspackPlugin(), new rspack.SubresourceIntegrityPlugin()],
      }),
      check: (project) =>
        expect(project.read('index.html').match(/<script[^>]+integrity/g)).toHaveLength(1),
    },
    'copied files': {
      ...PLAIN,
      files: { ...PLAIN.files, 'public/robots.txt': '' },
      config: ({ webpack: rspack }) => ({
        plugins: [new rspack.CopyRspackPlugin({ patterns: ['public'] })],
      }),
      check: (project) => expect(project.files(/robots/)).toEqual(['robots.txt']),
    },
    'paths of tsconfig.json': {
      ...seenByAll('mapped', "export { value } from '@app/word';", {
        'lib/word.js': "export const value = 'mapped';",
        'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@app/*': ['./lib/*'] } } }),
      }),
      config: ({ dir }) => ({ resolve: { tsConfig: `${dir}/tsconfig.json` } }),
    },
    'a virtual module': {
      ...seenUnlessApart('virtual', VIRTUAL_IMPORT),
      config: withVirtualModule,
    },
    'a virtual module is an error in a worker that is built apart': {
      files: { 'value.js': VIRTUAL_IMPORT },
      config: withVirtualModule,
      errors: [/^\.\/value\.js 1:.*virtual\.js/],
    },
    unplugin: {
      ...seenUnlessApart('plugged', "export { value } from 'my-word';"),
      config: () => ({
        plugins: [
          createUnplugin(() => ({
            name: 'word',
            resolveId: (id) => (id === 'my-word' ? '\0word' : null),
            loadInclude: (id) => id === '\0word',
            load: () => "export const value = 'plugged';",
          })).rspack(),
        ],
      }),
    },
  },
};
