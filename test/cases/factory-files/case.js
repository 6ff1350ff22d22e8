// Which file a factory becomes, and what goes into it.
const RPC = "import { pool, registerClass, spawn } from 'worker-webpack-plugin/rpc';";
const COUNTER = "let visits = 0; export const visit = () => ++visits; self.mark = 'THE_COUNTER';";

const twoSites = (
  options,
  [first, second] = ["() => import('./counter')", "() => import('../counter.js')"],
) => ({
  'counter.js': COUNTER,
  'shop.js': `${RPC} export default spawn(${first}, ${options});`,
  'admin/index.js': `${RPC} window.label = 'counter'; export default spawn(${second}, ${options.replace("'counter'", 'window.label')});`,
  'index.js': `import shop from './shop'; import admin from './admin';
    window.result = (async () => [await shop.visit(), await admin.visit()])();`,
});
const once = (project) => expect(project.scriptsWith('THE_COUNTER')).toHaveLength(1);
const NAMED = "{ shared: true, name: 'counter' }";
const IN_PLACE = "() => ({ visit: () => 1, mark: 'THE_COUNTER' })";
const NESTING = `() => {
  const inner = spawn(() => ({ visit: () => 1, mark: 'THE_COUNTER' }));
  return { visit: () => inner.visit() };
}`;
const POSTING = `${RPC} spawn(() => ({ visit: () => 1, mark: 'THE_COUNTER' })).visit().then(postMessage);`;
const start = (name) => `new Worker('./${name}.js', { type: 'module' })`;

module.exports = {
  topic: 'factories',
  variants: {
    'one name is one SharedWorker': { files: twoSites(NAMED), expect: [1, 2], check: once },
    'one name is one SharedWorker, with share': {
      plugin: { share: true },
      files: twoSites(NAMED),
      expect: [1, 2],
      check: once,
    },
    'one name is one SharedWorker, laid out in two ways': {
      files: twoSites(NAMED, [
        "() => { let n = 0; return { visit: () => ++n, mark: 'THE_COUNTER' }; }",
        '() => {\n  // It counts.\n  let n = 0\n  return { visit: () => ++n, mark: "THE_COUNTER" }\n}',
      ]),
      expect: [1, 2],
      check: once,
    },
    'without a name they stay apart': {
      files: twoSites('{ shared: true }'),
      expect: [1, 1],
      check: once,
    },
    'without a name they stay apart, inline': {
      plugin: { inline: true },
      files: twoSites('{ shared: true }'),
      expect: [1, 1],
    },

    'spawn and pool of one module are one file': {
      files: {
        'counter.js': COUNTER,
        'index.js': `${RPC} window.result = Promise.all([spawn(() => import('./counter')).visit(), pool(() => import('./counter')).visit()]);`,
      },
      expect: [1, 1],
      check: once,
    },

    'the same factory in two files is shipped once': {
      files: twoSites('{}', [IN_PLACE, IN_PLACE]),
      expect: [1, 1],
      check: (project) =>
        expect(
          Object.values(project.contents())
            .join()
            .match(/THE_COUNTER/g),
        ).toHaveLength(1),
    },

    'the same factory inside two others': {
      files: twoSites('{}', [NESTING, NESTING]),
      expect: [1, 1],
      check: once,
    },

    'on the page and in a worker that is imported as a URL': {
      files: {
        ...twoSites('{}'),
        'w.js': "import admin from './admin'; admin.visit().then(postMessage);",
        'admin/index.js': `${RPC} export default spawn(() => import('../counter'));`,
        'index.js': `import shop from './shop'; import url from 'worker!./w';
          window.result = Promise.all([shop.visit(), reply(new Worker(url))]);`,
      },
      expect: [1, 1],
    },

    'the same text with other imports or constants is another file': {
      files: {
        ...Object.fromEntries(
          ['a', 'b'].flatMap((name) => [
            [`${name}/word.js`, `export const word = () => '${name}';`],
            [
              `${name}/index.js`,
              `${RPC} import { word } from './word'; const OWN = '${name}';
              export default [spawn(() => import('./word')), spawn(() => ({ word })), spawn(() => ({ word: () => OWN })),
                spawn(() => ({ word: () => import.meta.url.split('/').at(-2) }))];`,
            ],
          ]),
        ),
        'index.js': `import a from './a'; import b from './b';
          window.result = Promise.all([...a, ...b].map((remote) => remote.word())).then((words) => words.join(''));`,
      },
      expect: 'aaaabbbb',
    },

    'other code in the module leaves its name alone': {
      notOn: { rspack: 'It expects the files, names or comments that webpack emits.' },
      modes: ['production'],
      config: { output: { filename: '[name].[contenthash:8].js' } },
      files: {
        'counter.js': `${COUNTER} export const other = 1;`,
        'other.js': 'export const one = () => 1;',
      },
      async run(project) {
        async function namesWith(more, above) {
          project.write({
            'index.js': `${RPC} import { visit${more} } from './counter';\n${above}
              window.remotes = [spawn(() => import('./counter')), spawn(() => ({ visit }))];`,
          });
          await project.build();
          return project.scriptsWith('THE_COUNTER').filter((name) => name.includes('.worker'));
        }
        const alone = await namesWith('', '');
        expect(alone).toHaveLength(2);
        expect(
          await namesWith(', other', "window.more = [other, spawn(() => import('./other'))];"),
        ).toEqual(alone);
      },
    },

    'in a worker and on the page, through edits': {
      modes: ['development'],
      files: {
        'counter.js': COUNTER,
        'z.js': `${RPC} export default spawn(() => import('./counter'));`,
        'a.js': 'export default { visit: () => 0 };',
        'w.js': `${RPC} spawn(() => import('./counter')).visit().then(postMessage);`,
        'index.js': `import a from './a'; import z from './z';
          window.result = Promise.all([a.visit(), z.visit(), reply(new Worker('./w.js', { type: 'module' }))]);`,
      },
      async run(project) {
        const edit = await project.watch();
        project.inspect(await edit({ 'a.js': 'export default { visit: () => 7 };' }));
        expect(await project.result()).toEqual([7, 1, 1]);
        project.inspect(
          await edit({ 'a.js': `${RPC} export default spawn(() => import('./counter'));` }),
        );
        expect(await project.result()).toEqual([1, 1, 1]);
        once(project);
      },
    },

    'in two workers, when an edit stops the first from being started': {
      modes: ['development'],
      files: {
        'a.js': POSTING,
        'b.js': POSTING,
        'index.js': `window.first = ${start('a')}; window.result = reply(${start('b')});`,
      },
      async run(project) {
        const edit = await project.watch(project.config({ output: { clean: true } }));
        once(project);
        project.inspect(await edit({ 'index.js': `window.result = reply(${start('b')});` }));
        const watched = project.contents();
        await project.build();
        expect(watched).toEqual(project.contents());
        expect(await project.result()).toBe(1);
      },
    },

    'registerClass goes with it': {
      files: {
        'index.js': `${RPC}
          class Point { constructor(x) { this.x = x; } }
          class Size { area() { return 6; } }
          const Widget = class extends window.HTMLElement {};
          registerClass('Point', Point);
          registerClass('Size', Size);
          registerClass('Widget', Widget);
          const api = spawn(() => ({ make: (size) => new Point(size.area()) }));
          window.result = api.make(new Size()).then((point) => [point instanceof Point, point.x]);`,
      },
      expect: [true, 6],
    },
  },
};
