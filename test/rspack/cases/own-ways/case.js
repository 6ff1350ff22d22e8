// What only Rspack does. The cases that both bundlers share are in test/cases.
const { recordWorkers } = require('../../../support/configs');

const START = "new Worker('./w.js', { type: 'module' })";
const answering = (n) => `import { n } from './n'; postMessage(n + ${n});`;
const hashed = { filename: '[name].[contenthash].js' };

module.exports = {
  modes: ['development'],
  variants: {
    'says so when only Rspack can read a file': {
      files: { 'index.js': `export const start = () => [${START}, <p />];`, 'w.js': '' },
      config: { module: { parser: { javascript: { jsx: true } } } },
      logged: [/^\.\/index\.js has syntax that the plugin cannot read.*\(1:\d+\)/],
    },
    'leaves a syntax error to Rspack': {
      files: { 'index.js': `${START}; let = = 1;`, 'w.js': '' },
      errors: [/parse/],
    },
    'tells of a problem once, if the page and two kinds of worker import its file': {
      files: {
        'index.js': `import './both'; import url from 'worker!./w'; window.kept = [url, ${START}];`,
        'w.js': "import './both';",
        'both.js': "\nimport './gone';",
      },
      errors: [/both\.js 2:.*gone/],
    },
    'builds a worker apart again only when its files change': {
      files: {
        'index.js': "import url from 'worker!./w'; window.result = reply(new Worker(url));",
        'w.js': answering(0),
        'n.js': 'export const n = 1;',
      },
      async run(project) {
        const built = [];
        const rebuild = await project.watch(project.config({ plugins: [recordWorkers(built)] }));
        await rebuild({ 'index.js': `${project.spec.files['index.js']} // edited` });
        expect(built).toEqual(['w']);
        project.inspect(await rebuild({ 'n.js': 'export const n = 2;' }));
        expect([built, await project.result()]).toEqual([['w', 'w'], 2]);
      },
    },
    "renames the page's file with a worker that starts itself": {
      config: { output: hashed },
      files: { 'index.js': `window.result = reply(${START});`, 'n.js': 'export const n = 1;' },
      async run(project) {
        const namesWith = async (n) => {
          project.write({ 'w.js': `${answering(n)} self.again = () => ${START};` });
          await project.build();
          expect(await project.result()).toBe(n + 1);
          return project.files();
        };
        const before = await namesWith(1);
        expect((await namesWith(2)).filter((name) => before.includes(name))).toEqual([]);
      },
    },
  },
};
