// ts-loader with its type checking on, in a project whose only TypeScript is in workers.
module.exports = {
  topic: 'configs',
  notOn: {
    jest: 'It checks the files or the messages of a build.',
    rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
  },
  modes: ['development'],
  newestOnly: true,
  async run(project) {
    // ts-loader asks for these once for each program that it loads.
    const getCustomTransformers = jest.fn(() => ({}));
    const edit = await project.watch(
      project.config({
        resolve: { extensions: ['.ts', '.js'] },
        module: {
          rules: [{ test: /\.ts$/, loader: 'ts-loader', options: { getCustomTransformers } }],
        },
      }),
    );
    expect(await project.result()).toEqual([2, 42]);

    const setFactor = (value) => edit({ 'factor.ts': `export const factor: number = ${value};` });
    project.inspect(await setFactor("'two'"), { errors: [/factor\.ts\(1,14\)[^]*TS2322/] });
    project.inspect(await setFactor(3));
    expect(await project.result()).toEqual([3, 63]);
    expect(getCustomTransformers).toHaveBeenCalledTimes(1);
  },
};
