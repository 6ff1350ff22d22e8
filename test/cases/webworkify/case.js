module.exports = {
  topic: 'calls',
  notOn: { jest: 'It needs a Blob URL.' },
  expect: [2, 4, 6, 8],
  check: (project) => expect(project.files()).toEqual(['main.js']),
  variants: {
    'by default': {},
    'under an eval devtool': { config: { devtool: 'eval-source-map' } },
    'through an alias': {
      config: {
        entry: './old.js',
        resolve: { alias: { 'webworkify-webpack': 'worker-webpack-plugin/webworkify' } },
      },
      expect: 2,
    },
    'without the plugin': {
      plugin: false,
      run: async (project) => {
        await project.build();
        await expect(project.result()).rejects.toThrow(/not bundled.*Add WorkerPlugin/);
      },
    },
    'with an unknown module': {
      run(project) {
        project.write({
          'index.js':
            "import work from 'worker-webpack-plugin/webworkify';\nwindow.start = (id) => work(id);",
        });
        return project.build(undefined, { errors: [/index\.js 2:28-30 .*require\.resolve/] });
      },
    },
  },
};
