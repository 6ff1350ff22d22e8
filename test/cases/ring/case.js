const { hashed } = require('../../support/configs');

const errors = [
  /^\.\/pong\.js 3:.*ping\.js → pong\.js → ping\.js.*pong\.js starts ping\.js.*share: true/s,
];

module.exports = {
  topic: 'calls',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  variants: {
    'is an error': {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      errors,
    },
    'is an error under a low parallelism': {
      notOn: {
        rspack:
          "It expects what webpack's child compilers do, where Rspack's own syntax builds the worker.",
      },
      errors,
      config: { parallelism: 1 },
    },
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
      notOn: {
        'rspack in production':
          'Rspack warns of a ring of files that are named by their real content.',
      },
      plugin: { share: true },
      config: { output: hashed },
      expect: ['ping pong ping', 'pong ping'],
    },
  },
};
