const { ISOLATED } = require('../../support/configs');

module.exports = { serve: { headers: ISOLATED }, expect: [['kept']] };
