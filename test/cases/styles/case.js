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
  expect: ['app-title', 'app-title'],
  check: (project) =>
    expect(
      project.files(/worker/).filter((name) => /color|\.css$/.test(name + project.read(name))),
    ).toEqual([]),
  variants: {
    extracted: {
      config: () => ({ plugins: [new ExtractPlugin()], module: rules(ExtractPlugin.loader) }),
    },
    injected: { config: { module: rules('style-loader') } },
    'with a default export': { config: { module: rules('style-loader', { namedExport: false }) } },
  },
};
