const { hashed } = require('../../support/configs');

const errors = [
  /^\.\/pong\.js 3:.*ping\.js → pong\.js → ping\.js.*pong\.js starts ping\.js.*share: true/s,
];

module.exports = {
  variants: {
    'is an error': { errors },
    'is an error under a low parallelism': { errors, config: { parallelism: 1 } },
    'works with share': {
      plugin: { share: true },
      config: { output: hashed },
      expect: ['ping pong ping', 'pong ping'],
    },
  },
};
