module.exports = {
  plugin: ({ webpack }) => ({
    classic: true,
    newUrl: true,
    plugins: [new webpack.DefinePlugin({ FOR_WORKERS: '42' })],
  }),
  expect: [42, 42, 42, 'tabs'],
  variants: { script: {}, module: { config: { output: { module: true } } } },
};
