// In development the page compares its top-level values with the worker's copies.
const files = {
  'listen.js': 'window.said = []; console.warn = (text) => said.push(text);',
  'index.js': `/* webpackIgnore: true */
    import './listen';
    import { set, sortBy } from 'lodash-es';
    import { computed, reactive } from 'vue';
    import { pool, spawn } from 'worker-webpack-plugin/rpc';

    const config = { render: { quality: 'low' } };
    export const changed = set(config, 'render.quality', 'high');
    const SESSION = Math.random();
    /* webpackIgnore: true */
    const SEED = Math.random();
    const ROWS = [{ n: 2 }, { n: 1 }];
    export const sorted = sortBy(ROWS, 'n');
    const state = reactive({ tags: new Set(['a']) });
    export const size = computed(() => state.tags.size).value;
    const touchy = { get value() { throw new Error('A getter has run.'); } };
    touchy.self = touchy;
    let table;
    const lookUp = (n) => (table ??= [0, 1, 4])[n];
    document.title = lookUp(1);
    const onlyForWorker = { where: typeof document };

    const jobs = pool((given) => ({ read: () => [given, config.render.quality, typeof (SESSION + SEED), ROWS.length, state.tags.size, typeof touchy, lookUp(2), onlyForWorker.where] }), { size: 2, args: [7] });
    const plain = spawn((given) => ({ read: () => given }), { args: [8] });
    window.result = Promise.all([jobs.read(), jobs.read(), plain.read()]).then(([first, , last]) => [first, last, said]);`,
};
const answers = [[7, 'low', 'number', 2, 1, 'object', 4, 'undefined'], 8];
const SAID = [
  /^worker-webpack-plugin: in \.\/index\.js.*`config`.*config\.render\.quality is "high" on the page and "low" in the worker.*`args`/,
  /`SESSION`.*SESSION is 0\.\d+ on the page and 0\.\d+ in the worker/,
].map((pattern) => expect.stringMatching(pattern));

module.exports = {
  topic: 'factories',
  notOn: { jest: 'Its result depends on the mode. test/jest/app tests the comparison.' },
  files,
  variants: {
    'tells each difference once': { modes: ['development'], expect: [...answers, SAID] },
    'tells each difference once, with share': {
      modes: ['development'],
      plugin: { share: true },
      expect: [...answers, SAID],
    },
    'is no part of the build': {
      modes: ['production'],
      expect: [...answers, []],
      check: (project) =>
        expect(
          ['~compare', 'noteValues', 'an instance', 'differs from'].flatMap((text) =>
            project.scriptsWith(text),
          ),
        ).toEqual([]),
    },
  },
};
