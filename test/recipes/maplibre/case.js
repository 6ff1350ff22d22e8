module.exports = {
  needs: ['maplibre-gl'],
  modes: ['production'],
  config: { optimization: { minimize: false } },
  warnings: Array(3).fill(/maplibre-gl.*(Critical dependency|Dynamic module path)/),
  expect: 'here',
};
