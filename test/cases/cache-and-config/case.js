// Two builds on one filesystem cache, with another config or other packages. The second must be as
// a cold one is.
const path = require('node:path');

const both = (request) => ({
  'w.js': `import { value } from '${request}'; postMessage(value);`,
  'index.js': `import { value } from '${request}';
    window.result = reply(new Worker('./w.js', { type: 'module' })).then((worker) => [value, worker], () => 'not bundled');`,
});
const valueIn = (file, value) => ({ [file]: `export const value = '${value}';` });
const packageIn = (dir, version, code = `export const value = '${version}';`) => ({
  [`${dir}/package.json`]: JSON.stringify({ name: path.basename(dir), version }),
  [`${dir}/index.js`]: code,
});

/** Each step gives the members of its config, and the result that it must lead to. */
const inTurn = (files, ...steps) => ({
  files,
  async run(project) {
    for (const step of steps) {
      const { expected, files: changed = {}, plugins = [], ...config } = step(project);
      project.write(changed);
      const complaints = [];
      const listen = ({ hooks }) =>
        hooks.infrastructureLog.tap(
          'test',
          (_origin, type, args) => (/warn|error/.test(type) && complaints.push(args), true),
        );
      await project.build(
        project.config({ cache: project.diskCache, plugins: [...plugins, listen], ...config }),
      );
      expect([await project.result(), complaints]).toEqual([expected, []]);
    }
  },
});

const onStage = (stage, more) => (project) => ({
  expected: [stage, stage],
  plugins: [
    new project.webpack.NormalModuleReplacementPlugin(
      /STAGE/,
      (data) => (data.request = data.request.replace('STAGE', stage)),
    ),
  ],
  ...more,
});
const STAGES = { ...both('./STAGE'), ...valueIn('test.js', 'test'), ...valueIn('live.js', 'live') };
const PLAIN = { ...both('./value'), ...valueIn('value.js', 'one') };
const bundled = (plugin) => () => ({ plugin, expected: ['one', 'one'] });
const unbundled = (plugin) => () => ({ plugin, expected: 'not bundled' });
const excluding = (name) => ({ exclude: (file) => file.endsWith(name) });

module.exports = {
  topic: 'rebuilds',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  sample: 2,
  variants: {
    'a newly nested package': {
      notOn: { rspack: "Rspack's cache keeps the page stale too." },
      ...inTurn(
        {
          ...both('a'),
          ...packageIn('node_modules/a', '1.0.0', "export { value } from 'b';"),
          ...packageIn('node_modules/b', '1.0.0'),
        },
        () => ({ expected: ['1.0.0', '1.0.0'] }),
        () => ({
          files: packageIn('node_modules/a/node_modules/b', '1.0.1'),
          expected: ['1.0.1', '1.0.1'],
        }),
      ),
    },
    "a value that a plugin's function closes over": {
      notOn: { rspack: "Rspack's cache keeps the page stale too." },
      ...inTurn(STAGES, onStage('test'), onStage('live')),
    },
    'the same with the loader alone': {
      notOn: { rspack: "Rspack's cache keeps the page stale too." },
      ...inTurn(
        {
          ...STAGES,
          'index.js': `import { value } from './STAGE'; import Started from 'worker-webpack-plugin/loader?as=worker&esModule!./w.js';
          window.result = reply(new Started()).then((worker) => [value, worker]);`,
        },
        onStage('test', { plugin: false }),
        onStage('live', { plugin: false }),
      ),
    },
    'adding and removing the plugin': inTurn(PLAIN, unbundled(false), bundled(), unbundled(false)),
    'turning calls off and on': inTurn(PLAIN, bundled(), unbundled({ worker: false }), bundled()),
    'turning share and inline on and off': inTurn(
      PLAIN,
      bundled({ share: true }),
      bundled({ inline: true }),
      bundled({ share: true }),
    ),
    'a value that exclude closes over': inTurn(
      PLAIN,
      bundled(excluding('other.js')),
      unbundled(excluding('index.js')),
    ),
  },
};
