const fs = require('node:fs');
const path = require('node:path');

const worker = (mark) => `import { word } from './middle'; postMessage(word + '${mark}');`;
const word = (text) => `export const word = '${text}';`;

/** Adds a loader to the word's module. Since 5.114.5, webpack keeps it there between rebuilds. */
const appendSuffix = (dir) => (compiler) =>
  compiler.hooks.compilation.tap('append', (compilation) =>
    compiler.webpack.NormalModule.getCompilationHooks(compilation).beforeLoaders.tap(
      'append',
      (loaders, module) => {
        const loader = path.join(dir, 'append-loader.js');
        const hasIt = loaders.some((each) => each.loader === loader);
        if (hasIt || !module.rawRequest.endsWith('/word')) return;
        loaders.push({
          loader,
          options: { file: path.join(dir, 'suffix.txt') },
        });
      },
    ),
  );

/**
 * Each change comes after a rebuild, when one worker has been compiled again and the other has not.
 */
const afterARebuild = (change) => async (project) => {
  const edit = await project.watch();
  project.inspect(await edit({ 'w.js': worker('') }));
  await change(project, edit);
};

module.exports = {
  topic: 'rebuilds',
  notOn: { jest: 'It needs a server.' },
  config: { cache: true },
  variants: {
    'notices a new file that wins': {
      run: afterARebuild(async (project, edit) => {
        project.inspect(await edit({ 'middle/word.js': word('from the file') }));
        expect(await project.result()).toEqual(['from the file', 'from the file']);
      }),
    },
    'notices it without a cache too': {
      config: { cache: false },
      run: afterARebuild(async (project, edit) => {
        project.inspect(await edit({ 'middle/word.js': word('from the file') }));
        expect(await project.result()).toEqual(['from the file', 'from the file']);
      }),
    },
    'notices a package.json that points elsewhere': {
      run: afterARebuild(async (project, edit) => {
        project.write({ 'middle/word/main.js': word('from main') });
        project.inspect(await edit({ 'middle/word/package.json': '{ "main": "main.js" }' }));
        expect(await project.result()).toEqual(['from main', 'from main']);
      }),
    },
    'notices a file that moved while no worker imported it': {
      // The oldest release misses this on the page too.
      newestOnly: true,
      run: afterARebuild(async (project, edit) => {
        project.inspect(await edit({ 'w.js': "postMessage('');", 'other.js': "postMessage('');" }));
        fs.rmSync(path.join(project.dir, 'middle/word'), { recursive: true });
        project.inspect(await edit({ 'middle/word.js': word('moved'), 'w.js': worker('') }));
        expect(await project.result()).toEqual(['moved', '']);
      }),
    },
    'builds a module again when a file that its loader reads has changed': {
      notOn: {
        rspack: 'It uses a plugin, a loader or a setting that fails on Rspack without us too.',
      },
      config: ({ dir }) => ({ cache: true, plugins: [appendSuffix(dir)] }),
      run: afterARebuild(async (project, edit) => {
        project.inspect(await edit({ 'suffix.txt': '?' }));
        expect(await project.result()).toEqual(['from the folder?', 'from the folder?']);

        // A new import reaches the module first, and the known one while it is being built.
        const importingTwice = (mark) => `import './middle/word'; ${worker(mark)}`;
        project.inspect(
          await edit({ 'w.js': importingTwice('.'), 'other.js': "postMessage('');" }),
        );
        project.inspect(await edit({ 'w.js': importingTwice(''), 'suffix.txt': '!' }));
        expect(await project.result()).toEqual(['from the folder!', '']);
      }),
    },
  },
};
