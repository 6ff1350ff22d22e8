const TerserPlugin = require('terser-webpack-plugin');
const { ISOLATED } = require('../../support/configs');

module.exports = {
  needs: ['@jsquash/avif'],
  // The default minimizer of webpack 5.114 makes a syntax error of this package, also without this
  // plugin.
  config: () => ({
    optimization: { minimizer: [new TerserPlugin()] },
  }),
  serve: { headers: ISOLATED },
  warnings: [/avif_enc_mt\.worker.*(Critical dependency|Dynamic module path)/],
  expect: 64,
  // Emscripten's own threads have started.
  check(project) {
    const [thread] = project.scriptsWith('received unknown command');
    expect(project.site.requests).toContain(`/${thread}`);
  },
};
