const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');

const readonly = (names) => Object.fromEntries(names.split(' ').map((name) => [name, 'readonly']));

module.exports = defineConfig(
  { ignores: ['**/dist/', '**/.next/', 'examples/cra/build/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node, parserOptions: { ecmaFeatures: { jsx: true } } } },
  { files: ['**/*.{ts,mts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // For what a build from a warm cache need not load.
      '@typescript-eslint/no-require-imports': ['error', { allow: ['schema-utils', 'find-calls', 'sharing/share'] }],
    },
  },
  {
    files: ['src/{runtime,rpc}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ group: ['../*', 'webpack'], message: 'This code ships to users.' }] },
      ],
    },
  },
  {
    files: ['test/**', 'examples/**', 'bench/rpc/**'],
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
    files: ['test/cases/**'],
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
