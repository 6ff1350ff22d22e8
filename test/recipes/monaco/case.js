module.exports = {
  needs: ['monaco-editor'],
  modes: ['development'],
  config: {
    devtool: false,
    module: { rules: [{ test: /\.css$/, use: ['style-loader', 'css-loader'] }] },
  },
  expect: ['Trailing comma'],
  check: (project) =>
    expect(project.site.requests).toContainEqual(
      expect.stringMatching(/json\.worker\..*worker\.js/),
    ),
};
