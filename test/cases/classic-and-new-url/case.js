module.exports = {
  topic: 'calls',
  notOn: {
    jest: "It needs a loader, a define or a target of webpack's config.",
    rspack: 'It uses an option that is refused.',
  },
  plugin: ({ webpack }) => ({
    classic: true,
    newUrl: true,
    plugins: [new webpack.DefinePlugin({ FOR_WORKERS: '42' })],
  }),
  expect: [42, 42, 42, 'tabs'],
  variants: { script: {}, module: { config: { output: { module: true } } } },
};
