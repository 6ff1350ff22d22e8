const ExtractPlugin = require('mini-css-extract-plugin');

const css = (modules) => ({
  loader: 'css-loader',
  options: { modules: { auto: true, localIdentName: 'app-[local]', ...modules } },
});
const rules = (injector, modules) => ({
  rules: [
    { test: /\.s?css$/, use: [injector, css(modules)] },
    { test: /\.scss$/, loader: 'sass-loader' },
  ],
});

module.exports = {
  topic: 'configs',
  notOn: { jest: "It needs a loader, a define or a target of webpack's config." },
  expect: ['app-title', 'app-title'],
  check: (project) =>
    expect(
      project.files(/worker/).filter((name) => /color|\.css$/.test(name + project.read(name))),
    ).toEqual([]),
  variants: {
    extracted: {
      notOn: {
        rspack:
          'It uses a webpack plugin that Rspack has its own way for. test/rspack/cases/own-plugins tests that one.',
      },
      config: () => ({ plugins: [new ExtractPlugin()], module: rules(ExtractPlugin.loader) }),
    },
    injected: {
      notOn: {
        'rspack in development': 'It expects the files, names or comments that webpack emits.',
      },
      config: { module: rules('style-loader') },
    },
    'with a default export': {
      notOn: {
        'rspack in development': 'It expects the files, names or comments that webpack emits.',
      },
      config: { module: rules('style-loader', { namedExport: false }) },
    },
  },
};
