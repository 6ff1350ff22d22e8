// A browser plays Electron, and a prelude plays the `require` that Electron gives to workers.
module.exports = {
  topic: 'configs',
  notOn: {
    jest: "It needs a loader, a define or a target of webpack's config.",
    rspack: 'It uses an option that is refused.',
  },
  config: { target: 'electron-renderer' },
  plugin: ({ webpack }) => ({
    plugins: [
      new webpack.BannerPlugin({
        raw: true,
        entryOnly: true,
        banner: 'self.global = self; self.require = (name) => ({ name });',
      }),
    ],
  }),
  expect: ['fs', 'electron', 42],
};
