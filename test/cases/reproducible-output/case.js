const fs = require('node:fs');
const path = require('node:path');
const { babel, hashed } = require('../../support/configs');

module.exports = {
  topic: 'output',
  notOn: {
    jest: 'It checks the files or the messages of a build.',
    rspack:
      'Generated modules hold the path from this package to the app, which these cases change.',
  },
  async run(project) {
    const build = async (slowFile, more) => {
      const slow = { test: /start-/, enforce: 'pre', loader: './slow-loader.js' };
      await project.build(
        project.config({
          devtool: 'source-map',
          output: hashed,
          module: { rules: [babel('chrome 80'), slow] },
          plugins: [new project.webpack.LoaderOptionsPlugin({ slowFile })],
          ...more,
        }),
      );
      return project.contents();
    };
    const first = await build('start-a');
    expect(await project.result()).toEqual(['a shared', 'b shared']);
    expect(await build('start-b')).toEqual(first);
    expect(await build('start-b', { parallelism: 1 })).toEqual(first);

    const elsewhere = path.join(project.dir, '../another folder');
    fs.cpSync(project.dir, elsewhere, { recursive: true });
    expect(await build('start-a', { context: elsewhere })).toEqual(first);
  },
};
