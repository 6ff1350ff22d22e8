module.exports = { modes: ['production'], config: { optimization: { minimize: false } }, expect: 'here' };
