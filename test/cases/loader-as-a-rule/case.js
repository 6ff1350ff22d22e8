const { babel } = require('../../support/configs');

const ours = { loader: 'worker-webpack-plugin/loader', options: { as: 'worker' } };
// Without this, a pool that has idled once runs all later loaders on the main thread.
const threads = { loader: 'thread-loader', options: { poolRespawn: true } };
const { loader, options } = babel('ie 11');
const rule = (...use) => ({ module: { rules: [{ test: /\.worker\.js$/, use }] } });
const check = (project) => expect(project.scriptsWith('class Sum')).toEqual([]);

module.exports = {
  topic: 'calls',
  notOn: { jest: "It needs a loader, a define or a target of webpack's config." },
  variants: {
    'without the plugin': {
      plugin: false,
      config: rule(ours, { loader, options }),
      expect: 41,
      check,
    },
    'through an alias of its own': {
      plugin: false,
      config: {
        entry: './aliased.js',
        resolveLoader: { alias: { worker: 'worker-webpack-plugin/loader?esModule' } },
      },
      expect: 41,
    },
    'with calls and imports of the same file': {
      config: { ...rule(ours, { loader, options }), entry: './every-way.js' },
      expect: [41, 42, 43, 44],
      check,
    },
    'before thread-loader': {
      plugin: false,
      modes: ['development'],
      config: rule(ours, threads, { loader, options }),
      expect: 41,
      check,
    },
    'after thread-loader': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      plugin: false,
      modes: ['development'],
      config: rule(threads, ours),
      errors: [/before thread-loader/],
    },
  },
};
