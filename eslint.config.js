const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const { createTypeScriptImportResolver } = require('eslint-import-resolver-typescript');
const importX = require('eslint-plugin-import-x');
const globals = require('globals');
const typescript = require('typescript-eslint');

const readonly = (names) => Object.fromEntries(names.split(' ').map((name) => [name, 'readonly']));

/** Each may import only from those after it. */
const SPINE = [
  ['adapters'],
  ['plugin.ts', 'injector-plugin.ts', 'on-webpack.ts'],
  ['calls'],
  ['loader.ts', 'loader'],
  ['child-compiler.ts'],
  ['child'],
];
const BUILD_SIDE = [
  ...SPINE.flat(),
  'sharing',
  'rewrite',
  'codegen',
  'analysis',
  'options',
  'webpack',
  'support',
];

const inSource = (names) => names.map((name) => `src/${name}`);
const forbid = (targets, sources, message) => ({
  target: inSource(targets),
  from: inSource(sources),
  message,
});
const zones = [
  ...SPINE.slice(1).map((layer, index) =>
    forbid(layer, SPINE.slice(0, index + 1).flat(), 'Imports point down the spine.'),
  ),
  forbid(
    ['analysis', 'options', 'webpack', 'support'],
    [...SPINE.flat(), 'sharing', 'codegen'],
    'This is below the spine.',
  ),
  forbid(
    ['analysis', 'codegen', 'rewrite', 'support'],
    [...SPINE.flat(), 'webpack', 'options/platform.ts', 'options/settings.ts'],
    'This knows nothing of webpack.',
  ),
  forbid(['runtime', 'rpc'], BUILD_SIDE, 'This code ships to users.'),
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
    files: ['src/{analysis,codegen,rewrite,runtime,rpc,support}/**'],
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
        ...readonly('ask reply rejection BASE BOTH DEFINED_URL FOR_WORKERS PROVIDED WHERE'),
        __webpack_public_path__: 'writable',
      },
    },
    rules: { 'no-global-assign': 'off', '@typescript-eslint/no-namespace': 'off' },
  },
  { files: ['examples/**', 'bench/rpc/**'], rules: { 'no-global-assign': 'off' } },
);
