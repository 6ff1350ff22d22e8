// The minimizer of webpack 5.114 moves a function that is called once to its call. Where it does so
// several levels deep, it can give a local variable the name of an outer one that the moved code
// reads. This builds the runtime in the shapes that apps give it, and finds each such capture.
const { parse } = require('acorn');
const { analyze } = require('eslint-scope');
const webpack = require('webpack');
const minify = require('webpack/lib/javascript/jsMinify');
const { Project } = require('../support/project');

/** Gives each use of a variable in order, with the number of the variable that it leads to. */
function usesIn(code) {
  const numbers = new Map();
  return analyze(parse(code, { ecmaVersion: 'latest', ranges: true }), { ecmaVersion: 2022 })
    .scopes.flatMap(({ references }) => references)
    .filter(({ resolved }) => resolved)
    .sort((a, b) => a.identifier.start - b.identifier.start)
    .map(({ identifier: { name, start }, resolved }) => {
      if (!numbers.has(resolved)) numbers.set(resolved, numbers.size);
      return { name, variable: numbers.get(resolved), around: code.slice(start - 60, start + 30) };
    });
}

/** Gives the first use that leads to another variable once the names are short. */
async function findCapture(code) {
  // The minimizer keeps these names, but prints the rest as it does when it shortens them.
  const reserved = [...new Set(usesIn(code).map(({ name }) => name))];
  const minified = async (mangle) =>
    usesIn((await minify({ 'a.js': code }, undefined, { compress: { passes: 2 }, mangle })).code);
  const [short, long] = [await minified(true), await minified({ reserved })];
  return long.find(({ variable }, index) => variable !== short[index].variable);
}

const HELPERS =
  'broadcast, byReference, registerClass, release, shutDown, status, terminate, transfer, withOptions';
const app = (starter, helpers = '') =>
  `import { ${starter}, ${helpers} } from 'worker-webpack-plugin/rpc';
  globalThis.kept = [${starter}(() => ({})), ${helpers}];`;

describe.each(['web', 'node20'])('on %s', (target) => {
  test.each([
    ['spawn', app('spawn'), {}],
    ['pool', app('pool'), {}],
    ['spawn and the helpers', app('spawn', HELPERS), {}],
    ['pool and the helpers', app('pool', HELPERS), {}],
    ['no plugin', app('spawn', HELPERS), false],
  ])('no variable is captured in an app with %s', async (_title, code, plugin) => {
    const spec = {
      files: { 'index.js': code },
      plugin,
      config: { target, optimization: { minimize: false } },
    };
    const project = new Project({ spec, webpack, mode: 'production' });
    try {
      await project.build();
      for (const name of project.files(/\.js$/))
        expect(await findCapture(project.read(name))).toBeUndefined();
    } finally {
      await project.close();
    }
  });
});
