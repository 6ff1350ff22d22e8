const fs = require('node:fs');
const path = require('node:path');
const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const { createTypeScriptImportResolver } = require('eslint-import-resolver-typescript');
const importX = require('eslint-plugin-import-x');
const globals = require('globals');
const typescript = require('typescript-eslint');

const readonly = (names) => Object.fromEntries(names.split(' ').map((name) => [name, 'readonly']));

const HOSTS = ['webpack', 'rspack', 'turbopack', 'jest', 'vitest'].map((name) => `hosts/${name}`);

/** Every file of the source is in one of these layers, and may import only from those after it. */
const LAYERS = [
  ['index.ts', 'index.mts', 'presets'],
  ['plugin.ts', 'injector-plugin.ts', 'loader.ts'],
  // child-compiler.ts is a part of the host webpack, under the name that it has always had.
  [...HOSTS, 'child-compiler.ts'],
  ['hosts/common'],
  ['core/transform'],
  ['core/plan', 'core/codegen'],
  ['core/analysis'],
  ['core/options'],
  ['core/support'],
  ['runtime', 'rpc'],
];

const outside = fs
  .readdirSync(path.join(__dirname, 'src'), { recursive: true })
  .map((name) => name.replaceAll(path.sep, '/'))
  .filter((name) => /\.m?ts$/.test(name))
  .filter((name) => !LAYERS.flat().some((layer) => name === layer || name.startsWith(`${layer}/`)));
if (outside.length > 0) throw new Error(`Give these files a layer: ${outside.join(', ')}`);

const inSource = (names) => names.map((name) => `src/${name}`);
const forbid = (targets, sources, message) => ({
  target: inSource(targets),
  from: inSource(sources),
  message,
});
const zones = [
  ...LAYERS.slice(1).map((layer, index) =>
    forbid(layer, LAYERS.slice(0, index + 1).flat(), 'Imports point down the layers.'),
  ),
  ...HOSTS.map((host) =>
    forbid(
      [host],
      HOSTS.filter((other) => other !== host),
      'What two hosts need is in the core, or in hosts/common.',
    ),
  ),
  forbid(['hosts/common/sandbox'], ['hosts/common/webpack-like'], 'A test has no bundler.'),
];

module.exports = defineConfig(
  { ignores: ['**/dist/', '**/.next/', 'examples/cra/build/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node, parserOptions: { ecmaFeatures: { jsx: true } } } },
  { files: ['**/*.{ts,mts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones, basePath: __dirname }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // For what not every build needs to load, and a package whose types are broken.
      '@typescript-eslint/no-require-imports': [
        'error',
        { allow: ['^\\.', 'schema-utils', '/jest$', '@jridgewell'] },
      ],
    },
  },
  {
    files: ['src/{core,runtime,rpc,hosts/jest,hosts/common/sandbox}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { paths: [{ name: 'webpack', message: 'This knows nothing of webpack.' }] },
      ],
    },
  },
  {
    files: ['test/**', 'examples/**', 'bench/*/**'],
    languageOptions: {
      globals: {
        ...globals.browser,
        ...globals.serviceworker,
        ...globals.sharedWorker,
        ...globals.audioWorklet,
        ...globals.paintWorklet,
        ...globals.jest,
      },
    },
  },
  {
    // The helpers of test pages, and what the cases' configs define.
    files: ['test/{cases,recipes}/**', 'test/rspack/cases/**', 'test/*/app/**'],
    languageOptions: {
      globals: {
        ...readonly(
          'ask reply rejection BASE BOTH DEFINED_URL FOR_WORKERS IS_MODULE PROVIDED WHERE',
        ),
        __webpack_public_path__: 'writable',
      },
    },
    rules: { 'no-global-assign': 'off', '@typescript-eslint/no-namespace': 'off' },
  },
  { files: ['examples/**', 'bench/rpc/**'], rules: { 'no-global-assign': 'off' } },
);
