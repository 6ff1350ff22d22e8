module.exports = {
  topic: 'calls',
  notOn: { jest: 'It needs an iframe, a worklet or a service worker.' },
  config: {
    output: { filename: 'js/[name].js' },
    module: { rules: [{ test: /\.css$/, use: ['style-loader', 'css-loader'] }] },
  },
  serve: { mount: '/app/' },
  expect: [
    [42, 'from a file', 'rgb(1, 2, 3)'],
    [42, 'from a file', 'rgb(1, 2, 3)'],
    [42, 'from a file', null],
  ],
};
