const { promisify } = require('node:util');

const files = {
  'index.js': "window.result = reply(new Worker('./w.js', { type: 'module' }));",
  'w.js': "import('./lazy.js').then(({ word }) => postMessage(word));",
  'lazy.js': "export const word = typeof WHERE === 'string' ? WHERE : 'lazy';",
};
const workerFile = (project) => project.scriptsWith('postMessage')[0];
const named = (output, pattern, more) => ({
  config: { output },
  check: (project) => expect(workerFile(project)).toMatch(pattern),
  ...more,
});
const byEntryModule = ({ chunk }) =>
  `${chunk.entryModule.resource.endsWith('w.js') ? 'jobs' : 'app'}/[name].js`;

module.exports = {
  topic: 'output',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  files,
  expect: 'lazy',
  variants: {
    // A change of this digest would rename every user's workers.
    'the default': named({}, /^w\.adcbf9\.worker\.js$/),
    'filename, where it has a hash': {
      notOn: { rspack: 'It expects the files, names or comments that webpack emits.' },
      ...named(
        { filename: 'a/[name].[contenthash:4].js', chunkFilename: 'b/[id].js' },
        /^a\/w\.\w{6}\.worker\.\w{4}\.js$/,
      ),
    },
    'chunkFilename, where only that has one': named(
      { chunkFilename: 'b/[name].[contenthash:4].js' },
      /^b\/w\.\w{6}\.worker\.\w{4}\.js$/,
    ),
    'a function that reads the entry module': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      ...named({ filename: byEntryModule, publicPath: '/' }, /^jobs\//),
    },
    'the same in the option': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      ...named({}, /^jobs\/w\.js$/, { plugin: { filename: byEntryModule } }),
    },
    'a name above the output folder': {
      async run(project) {
        const output = {
          path: `${project.dist}/assets`,
          filename: '../main.js',
          chunkFilename: '[id].js',
          publicPath: '/assets/',
        };
        await project.build(
          project.config({ output, plugin: { filename: '../workers/[name].js' } }),
          {
            warnings: project.isNewest ? Array(2).fill(/outside of output.path/) : [],
          },
        );
        expect(project.files(/^workers/)).toEqual(['workers/w.js']);
        expect(await project.result()).toBe('lazy');
      },
    },
    'two configs in one folder': {
      async run(project) {
        const configs = ['modern', 'legacy'].map((name) =>
          project.config({
            entry: { main: { import: './index.js', filename: `${name}.js` } },
            output: { chunkFilename: `${name}.[id].js` },
            plugins: [new project.webpack.DefinePlugin({ WHERE: JSON.stringify(name) })],
          }),
        );
        const compiler = project.compiler(configs);
        const results = [];
        for (const stats of (await promisify(compiler.run).call(compiler)).stats) {
          project.inspect(stats);
          results.push(await project.result());
        }
        expect(results).toEqual(['modern', 'legacy']);
      },
    },
  },
};
