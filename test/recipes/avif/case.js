const { ISOLATED } = require('../../support/configs');

module.exports = {
  serve: { headers: ISOLATED },
  expect: 64,
  // Emscripten's own threads have started.
  check: (project) => expect(project.site.requests).toContainEqual(expect.stringMatching(/avif_enc_mt\.worker/)),
};
