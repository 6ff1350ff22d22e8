const names =
  (...patterns) =>
  (project) =>
    expect(project.files()).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));

module.exports = {
  topic: 'output',
  expect: ['a', 'b', 'a'],
  variants: {
    'never clash under a fixed filename': {
      notOn: { rspack: 'It expects the files, names or comments that webpack emits.' },
      config: { output: { filename: 'js/bundle.js' } },
      check: (project) => expect(project.files(/^js\//)).toHaveLength(5),
    },
    'follow the templates': {
      plugin: {
        filename: 'w/[name].[contenthash:6].js',
        chunkFilename: 'parts/[name].[contenthash:6].js',
      },
      check: names(
        /^main/,
        /^parts\/part\.\w{6}\.js$/,
        /^parts\/part\.\w{6}\.js$/,
        /^w\/worker\.\w{6}\.js$/,
        /^w\/worker\.\w{6}\.js$/,
      ),
    },
    'follow a function': {
      plugin: { filename: ({ chunk }) => `w/${chunk.name}-[contenthash:4].js` },
      check: (project) => expect(project.files(/^w\/worker-\w{4}\.js$/)).toHaveLength(2),
    },
    'follow the template with share': {
      plugin: { share: true, filename: 'w/[name].[contenthash:6].js' },
      check: (project) => expect(project.files(/^w\/worker\.\w{6}\.js$/)).toHaveLength(2),
    },
    'explain a clash': {
      notOn: { rspack: "It expects webpack's words or columns in a message of the bundler's own." },
      plugin: { filename: '[name].js' },
      run: (project) =>
        project.build(undefined, {
          errors: [/Conflict.*worker\.js.*another `name`.*contenthash/s],
        }),
    },
    'change only with their content': {
      notOn: { rspack: 'It expects the files, names or comments that webpack emits.' },
      modes: ['production'],
      config: { output: { filename: '[name].[contenthash].js' } },
      async run(project) {
        await project.build();
        const before = project.files();
        project.write({ 'b/part.js': "export default 'edited';" });
        await project.build();
        expect(await project.result()).toEqual(['a', 'edited', 'a']);
        // Worker a and its chunk keep their names; b, its chunk and the page do not.
        expect(project.files().filter((name) => before.includes(name))).toHaveLength(2);
      },
    },
  },
};
