// How each tool starts a worker, and what it needs in the config.
const moduleWorker = (file) => `new Worker('${file}', { type: 'module' })`;
const ours = (options) => ({ start: moduleWorker, plugins: () => [new (require('..'))(options)] });

const ownSyntax = {
  start: (file) => `new Worker(new URL('${file}', import.meta.url))`,
  plugins: () => [],
};

module.exports = {
  webpack: ownSyntax,
  'worker-loader': {
    start: (file) => `require('worker-loader!${file}').default()`,
    plugins: () => [],
  },
  ours: ours(),
  'ours, lazy': ours({ lazy: true }),
  'ours, share': ours({ share: true }),
  Rspack: { ...ownSyntax, isRspack: true },
  'ours, Rspack': { ...ours(), isRspack: true },
};
