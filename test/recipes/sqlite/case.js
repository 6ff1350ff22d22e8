const { ISOLATED } = require('../../support/configs');

module.exports = {
  needs: ['@sqlite.org/sqlite-wasm'],
  serve: { headers: ISOLATED },
  expect: [['kept']],
};
