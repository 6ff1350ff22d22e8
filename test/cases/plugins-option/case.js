const stamp = (name, runs) =>
  new {
    [name]: class {
      apply(compiler) {
        const record = (hook) => (compilation) =>
          runs.push(`${name} ${hook} ${compilation.compiler.isChild() ? 'worker' : 'page'}`);
        compiler.hooks.thisCompilation.tap(name, record('own'));
        compiler.hooks.compilation.tap(name, record('any'));
      }
    },
  }[name]();

module.exports = {
  topic: 'configs',
  notOn: {
    jest: 'It checks the files or the messages of a build.',
    rspack: 'It uses an option that is refused.',
  },
  async run(project) {
    const runs = [];
    const { BannerPlugin } = project.webpack;
    await project.build(
      project.config({
        plugins: [stamp('Copied', runs), stamp('PageOnly', runs), new BannerPlugin('everywhere')],
        plugin: {
          plugins: [
            'Copied',
            'BannerPlugin',
            'WorkerPlugin',
            stamp('WorkerOnly', runs),
            new BannerPlugin('in workers'),
          ],
        },
        optimization: { minimize: false },
      }),
    );
    expect(await project.result()).toBe(42);

    const twice = (run) => [run, run];
    expect(runs.sort()).toEqual([
      'Copied any page',
      ...twice('Copied any worker'),
      'Copied own page',
      ...twice('Copied own worker'),
      'PageOnly any page',
      ...twice('PageOnly any worker'),
      'PageOnly own page',
      ...twice('WorkerOnly any worker'),
      ...twice('WorkerOnly own worker'),
    ]);
    const count = (text) =>
      project.files().map((name) => project.read(name).split(text).length - 1);
    expect(count('everywhere')).toEqual([1, 1, 1]);
    expect(project.scriptsWith('in workers')).toEqual(project.files(/worker/));
  },
};
