// Plugins that write down what a build is made of.
const files = {
  'index.js': "window.result = reply(new Worker('./w.js', { type: 'module' })); // say: hello",
  'w.js': "postMessage(String(new URL('./dot.txt', import.meta.url)).endsWith('.txt'));",
  'dot.txt': '.',
};

/** Collects the words after `say:` from each compilation's modules. */
const collector = (stageName) => (compiler) =>
  compiler.hooks.compilation.tap('Collector', ({ hooks }) => {
    const { Compilation, sources } = compiler.webpack;
    const words = [];
    hooks.finishModules.tap('Collector', (modules) => {
      for (const module of modules)
        words.push(...(String(module.originalSource()?.source()).match(/(?<=say: )\w+/g) ?? []));
    });
    hooks.processAssets.tap({ name: 'Collector', stage: Compilation[stageName] }, (all) => {
      all['words.json'] = new sources.RawSource(JSON.stringify(words));
    });
  });

const collects = (stage, word, logged) => ({
  files: { ...files, 'w.js': `${files['w.js']} // say: ${word}` },
  config: { plugins: [collector(`PROCESS_ASSETS_STAGE_${stage}`)] },
  logged,
  check: (project) => expect(project.read('words.json')).toBe('["hello"]'),
});
const LOST = [/^words\.json lacks .* "goodbye"\. With `share: true`/];

module.exports = {
  topic: 'configs',
  notOn: {
    jest: 'It checks the files or the messages of a build.',
    rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
  },
  files,
  modes: ['production'],
  expect: true,
  variants: {
    "a manifest for server rendering lists no worker's file": {
      newestOnly: true,
      config: ({ webpack }) => ({
        output: { publicPath: '/' },
        plugins: [new webpack.SSRManifestPlugin()],
      }),
      check: (project) =>
        expect(JSON.parse(project.read('ssr-manifest.json'))['./index.js']).toEqual(['/main.js']),
    },
    "a collected file that loses a worker's part is noticed": collects(
      'ADDITIONAL',
      'goodbye',
      LOST,
    ),
    'so is one that is emitted late': collects('REPORT', 'goodbye', LOST),
    'one that loses nothing is not': collects('ADDITIONAL', 'hello', []),
    'with share it has both parts': {
      ...collects('ADDITIONAL', 'goodbye', []),
      plugin: { share: true },
      check: (project) => expect(project.read('words.json')).toBe('["hello","goodbye"]'),
    },
  },
};
