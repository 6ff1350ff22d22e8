const run = (files, expected, overrides) => async (project) => {
  project.write(files);
  await project.build(project.config(overrides), expected);
};
const start = (file) => `new Worker('${file}', { type: 'module' });`;
const refused = (request, pattern) => ({
  run: run(
    { 'index.js': `import x from '${request}'; window.x = x;`, 'w.js': '' },
    { errors: [pattern] },
  ),
});

module.exports = {
  topic: 'diagnostics',
  notOn: { jest: 'It checks the files or the messages of a build.' },
  variants: {
    'a missing file': {
      run: run(
        { 'index.js': `\r\n\r\n${start('./typo.js')}` },
        { errors: [/^\.\/index\.js 3:11-22 .*typo\.js.*Correct.*webpackIgnore/s] },
      ),
    },
    'a missing file in a worker': {
      run: run(
        { 'index.js': start('./w.js'), 'w.js': `\n${start('./typo.js')}` },
        { errors: [/^\.\/w\.js 2:11-22 .*typo\.js/s] },
      ),
    },
    'a path that webpack cannot take': {
      run: run({ 'index.js': start('raw!./w.js') }, { errors: [/index\.js 1:11.*"!".*Rename/] }),
    },
    'an unknown URL': {
      run: run(
        {
          'index.js': `window.start = (url) => [\nnew Worker(url, { type: 'module' }), new Worker(url),\nCSS.paintWorklet.addModule(url)];`,
        },
        {
          warnings: [
            /index\.js 2:11-14 .*worker.*not known.*string literal/,
            /index\.js 3:\d+.*worklet/,
          ],
        },
      ),
    },
    'problems in a file that the page and two workers import': {
      run: run(
        {
          'index.js': `import './both'; ${start('./a.js')} ${start('./b.js')} import A from './a.js?worker'; new A();`,
          'a.js': `import './both'; import './broken';`,
          'b.js': `import './both'; import './broken'; ${start('./a.js')}`,
          'both.js': `\nimport './gone';\nself.start = (url) => new Worker(url, { type: 'module' });`,
          'broken.js': '\n\nx = = 1;',
        },
        {
          errors: [/^\.\/both\.js 2:[01].*gone/s, /^\.\/broken\.js .*\b3:4\b/s],
          warnings: [/both\.js 3:33/],
        },
      ),
    },
    'a warning in a worker': {
      async run(project) {
        project.write({
          'index.js': start('./w.js'),
          'w.js': `\nself.start = (url) => new Worker(url, { type: 'module' });`,
        });
        await project.build(undefined, { warnings: [/^\.\/w\.js 2:33-36 .*not known/] });
        await project.build(project.config({ ignoreWarnings: [{ module: /w\.js/ }] }));
      },
    },
    "an error in a worker's own child compiler": {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      newestOnly: true,
      run: run(
        {
          'index.js': start('./w.js'),
          'w.js': "import Inner from 'worker-loader!./inner.js'; new Inner();",
          'inner.js': "import './gone';",
        },
        { errors: [/inner\.js 1:0.*gone/s] },
      ),
    },
    'a call that webpack bundles itself': {
      notOn: {
        rspack:
          "It needs what only webpack's parser knows: defines, dead branches, or a rule's parser options.",
      },
      run: run(
        {
          'index.js':
            "new Worker(new URL('./w.js' + __resourceQuery, import.meta.url), { type: 'module' });",
          'w.js': '',
        },
        {},
        { entry: './index.js?lang=en' },
      ),
    },
    'a licence plugin that cannot see workers': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      newestOnly: true,
      modes: ['development'],
      async run(project) {
        const { CycloneDxWebpackPlugin } = require('@cyclonedx/webpack-plugin');
        project.write({
          'index.js': start('./w.js'),
          'w.js': "import noop from 'lodash-es/noop'; noop();",
          'package.json': '{ "name": "app" }',
        });
        const build = (plugin, expected) =>
          project.build(
            project.config({
              plugin,
              plugins: [new CycloneDxWebpackPlugin({ validateResults: false })],
            }),
            expected,
          );
        await build({}, { warnings: [/CycloneDx.*`share: true`/] });
        expect(project.read('cyclonedx/bom.json')).not.toContain('lodash-es');
        await build({ share: true });
        expect(project.read('cyclonedx/bom.json')).toContain('lodash-es');
      },
    },
    'an unknown loader option': refused('worker?inlnie!./w', /unknown property 'inlnie'/),
    'an inline service worker': refused(
      'worker?scope=service-worker&inline!./w',
      /cannot be inline.*Remove `inline`/,
    ),
    'a constructor for a service worker': refused(
      'worker?scope=service-worker&as=worker!./w',
      /no constructor.*register/,
    ),
    'a service worker that starts late': {
      run: run(
        {
          'index.js': `navigator.serviceWorker.register('./sw.js', { type: 'module' });`,
          'sw.js': 'await 0; export {};',
        },
        { warnings: [/sw\.js starts asynchronously/] },
      ),
    },
    'a worker that a rule makes an asset': {
      run: run(
        { 'index.js': start('./w.js'), 'w.js': '' },
        { errors: [/"asset\/resource".*Exclude/] },
        { module: { rules: [{ test: /w\.js$/, type: 'asset/resource' }] } },
      ),
    },
  },
};
