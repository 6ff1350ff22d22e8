const { hashed } = require('../../support/configs');

const errors = [
  /^\.\/pong\.js 3:.*ping\.js → pong\.js → ping\.js.*pong\.js starts ping\.js.*share: true/s,
];

module.exports = {
  variants: {
    'is an error': { errors },
    'is an error under a low parallelism': { errors, config: { parallelism: 1 } },
    'cannot be inline': {
      // On Rspack either worker may close the ring, so two failed builds need not be the same.
      modes: ['production'],
      plugin: { inline: true },
      errors: [/in a ring: p.ng\.js → p.ng\.js → p.ng\.js/],
    },
    'works with plain names and share': {
      plugin: { share: true },
      expect: ['ping pong ping', 'pong ping'],
    },
    'works with share': {
      plugin: { share: true },
      config: { output: hashed },
      expect: ['ping pong ping', 'pong ping'],
    },
  },
};
