// A browser plays Electron, and a prelude plays the `require` that Electron gives to workers.
module.exports = {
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
