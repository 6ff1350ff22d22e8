const rule = (loader, options, output) => ({
  output,
  module: { rules: [{ test: /\.worker\.js$/, loader, options }] },
});

/** The original is the reference for file names. */
const likeTheOriginal = (options, output) => ({
  newestOnly: true,
  async run(project) {
    const names = () => project.files().map((name) => name.replace(/[0-9a-f]{8}/, 'HASH'));
    await project.build(project.config(rule('worker-loader', options, output)));
    const original = names();
    await project.build(
      project.config(rule('worker-webpack-plugin/worker-loader', options, output)),
    );
    expect(names()).toEqual(original);
    expect(await project.result()).toEqual([2, 4]);
  },
});
const ours = (options, more) => ({
  config: rule('worker-webpack-plugin/worker-loader', options),
  ...more,
});
const workerRequests = (project) =>
  project.site.requests.filter((path) => path.includes('sum.worker'));

module.exports = {
  topic: 'calls',
  plugin: false,
  expect: [2, 4],
  variants: {
    'default names': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      ...likeTheOriginal({}),
    },
    'hashed names': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      ...likeTheOriginal({}, { filename: 'js/[name].[contenthash:8].js' }),
    },
    'given names': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      ...likeTheOriginal({
        filename: ({ chunk }) => `w/${chunk.name}.js`,
        chunkFilename: 'parts/[name].js',
      }),
    },
    'a function for its name': ours(
      { filename: ({ chunk }) => `w/${chunk.name}.js` },
      { check: (project) => expect(project.files(/^w\//)).toEqual(['w/sum.worker.js']) },
    ),
    'no fallback': ours(
      { inline: 'no-fallback' },
      { check: (project) => expect(project.files()).toEqual(['main.js']) },
    ),
    'an unused fallback': ours(
      { inline: 'fallback' },
      { check: (project) => expect(workerRequests(project)).toEqual([]) },
    ),
    'a fallback that a CSP needs': ours(
      { inline: 'fallback' },
      {
        serve: { headers: { 'content-security-policy': "worker-src 'self'" } },
        check: (project) => expect(workerRequests(project)).toContain('/sum.worker.worker.js'),
      },
    ),
    'a public path': {
      config: ({ cdn }) =>
        rule('worker-webpack-plugin/worker-loader', { publicPath: () => `${cdn.origin}/cdn/` }),
      check: (project) => expect(project.cdn.requests).toContain('/cdn/sum.worker.worker.js'),
    },
    'a constructor with options': {
      config: { entry: './inline-options.js' },
      expect: 'from the options',
    },
  },
};
