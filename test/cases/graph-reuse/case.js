// In watch mode webpack keeps its module graph from build to build, where nothing forbids it.
const RPC = "import { spawn } from 'worker-webpack-plugin/rpc';";

const keepsGraph = (plugin, files = {}) => ({
  plugin,
  async run(project) {
    project.write(files);
    project.backdate();
    const rebuild = await project.watch();
    const edit = async (changes, expected) => {
      const { compilation } = project.inspect(await rebuild(changes));
      expect(await project.result()).toEqual(expected);
      return compilation.logging.get('webpack.Incremental').map(({ args }) => args[0]);
    };
    await edit({ 'page.js': 'export default 1;' }, [1, 0, 0, 0, 0]);
    expect(await edit({ 'page.js': 'export default 2;' }, [2, 0, 0, 0, 0])).toEqual([
      'Reusing the module graph',
    ]);
    await edit({ 'value.js': 'export const value = 3;' }, [2, 3, 3, 3, 3]);
    await edit({ 'page.js': 'export default 4;' }, [4, 3, 3, 3, 3]);
  },
});

// webpack asks for no launcher again here, so the plugin must know which of them are left.
const keepsLaunchers = (config) => ({
  newestOnly: false,
  config,
  async run(project) {
    project.backdate();
    const rebuild = await project.watch();
    const edit = async (changes, expected) => {
      project.inspect(await rebuild(changes));
      expect(await project.result()).toEqual(expected);
    };
    await edit({ 'page.js': 'export default 1;' }, [1, 0, 0, 0, 0]);
    await edit({ 'value.js': 'export const value = 2;' }, [1, 2, 2, 2, 2]);
    await edit({ 'jobs-of-page.js': 'export const read = () => 3;' }, [1, 2, 2, 2, 3]);
    await edit({ 'jobs.js': 'a syntax error', 'page.js': 'export default 4;' }, [4, 2, 2, 2, 3]);
  },
});

const WITHOUT_FACTORY = `export const read = () => reply(new Worker('./w.js', { type: 'module' }));`;

module.exports = {
  topic: 'rebuilds',
  notOn: { jest: 'It needs a build.', rspack: 'It is about a feature of webpack.' },
  modes: ['development'],
  newestOnly: true,
  files: {
    'page.js': 'export default 0;',
    'value.js': 'export const value = 0;',
    'jobs.js': "import { value } from './value'; export const read = () => value;",
    'w.js': "import { value } from './value'; postMessage(value);",
    'jobs-of-page.js': `${RPC} export const read = () => spawn(() => import('./jobs')).read();`,
    'index.js': `import { read } from './jobs-of-page'; import page from './page'; import Inline from './w?worker&inline';
      import url from 'worker-webpack-plugin/loader!./w';
      const workers = [new Worker('./w.js', { type: 'module' }), new Inline(), new Worker(url)];
      window.result = Promise.all([page, ...workers.map(reply), read()]);`,
  },
  variants: {
    'by default': keepsGraph(),
    // A shared factory's worker joins each compilation anew, which webpack does not follow.
    'with share': keepsGraph({ share: true }, { 'jobs-of-page.js': WITHOUT_FACTORY }),
    'a kept worker follows edits, and a dropped one is not built': keepsLaunchers({}),
    'the same under the unsafe cache': keepsLaunchers({ module: { unsafeCache: true } }),
  },
};
