// Pages that have no origin of their own: sandboxed frames, and files.
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');

const START = "reply(new Worker('./w.js', { type: 'module' }))";

const inSandbox = (plugin, module, padding = 0) => ({
  plugin,
  config: { output: { module }, entry: { main: './index.js', frame: './frame.js' } },
  files: {
    'w.js': `self.padding = '${'a b'.repeat(padding)}'; postMessage(42);`,
    'frame.js': `const worker = new Worker('./w.js', { type: 'module' });
      worker.onmessage = worker.onerror = ({ data = 'error' }) => parent.postMessage(data, '*');`,
    'index.js': `const src = __webpack_public_path__ + 'frame.${module ? 'mjs' : 'js'}';
      const srcdoc = '<script ${module ? 'type=module' : ''} src="' + src + '"></script>';
      document.body.append(Object.assign(document.createElement('iframe'), { sandbox: 'allow-scripts', srcdoc }));
      window.result = new Promise((resolve) => (onmessage = ({ data }) => resolve(data)));`,
  },
  serve: { cdn: true },
  expect: 42,
});

const fromFile = (plugin, expected) => ({
  browsers: ['chrome'],
  plugin,
  files: {
    'w.js': 'postMessage(42);',
    'index.js': `const said = []; console.error = (text) => said.push(text);
      window.result = (async () => ${START})().catch(() => said);`,
  },
  async check(project) {
    const page = path.join(project.dir, 'page.html');
    fs.writeFileSync(path.join(project.dir, 'main.js'), project.read('main.js'));
    fs.writeFileSync(page, '<script src="helpers.js"></script><script src="main.js"></script>');
    fs.copyFileSync(
      require.resolve('../../support/page-helpers'),
      path.join(project.dir, 'helpers.js'),
    );
    expect(await (await project.open(pathToFileURL(page).href)).evaluate('result')).toEqual(
      expected,
    );
  },
});

module.exports = {
  topic: 'delivery',
  notOn: { jest: 'It needs a server.' },
  modes: ['production'],
  variants: {
    'a shim in a sandboxed frame': inSandbox({}, false),
    'a shim of a module in a sandboxed frame': inSandbox({}, true),
    'an inline module in a sandboxed frame': inSandbox({ inline: true }, true),
    'a large inline module in a sandboxed frame': inSandbox({ inline: true }, true, 800_000),
    'an inline worker on file://': fromFile({ inline: true }, 42),
    'a worker on file:// that is not inline': fromFile({}, [
      expect.stringMatching(/^worker-webpack-plugin: on file:.* inline/),
    ]),
  },
};
