// Calls are read from a view of the module, and edited by code that knows no host.
const fs = require('node:fs');
const path = require('node:path');
const babel = require('@babel/core');
const { findWorkers } = require('../../dist/core/analysis/find-workers');
const { originalPosition, withMap } = require('../../dist/core/transform/mapped-text');
const { parseModule } = require('../../dist/core/transform/parse');
const { readModule, rewriteModule } = require('../../dist/core/transform/transform');

const RULES = {
  kinds: {},
  takesNewUrl: true,
  constructors: [],
  webworkifyRequests: [],
  defines() {},
};

function freeze(value) {
  if (Object(value) === value && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

function find(text) {
  const { program, comments } = parseModule(text);
  return findWorkers(text, freeze(program), comments, RULES);
}

test('the view of a frozen tree gives the findings that the whole module gives', () => {
  const cases = path.join(__dirname, '../cases');
  const sources = fs
    .readdirSync(cases, { recursive: true })
    .filter((name) => /(?<!case)\.[cm]?js$/.test(name))
    .map((name) => fs.readFileSync(path.join(cases, name), 'utf8'));
  const told = ({ calls, spentUrls, notices }) => ({ calls, spentUrls, notices });
  // A module that names our runtime is read whole.
  const whole = sources.map((text) => told(find(`${text}\n// worker-webpack-plugin/rpc`)));

  expect(sources.map((text) => told(find(text)))).toEqual(whole);
  expect(whole.flatMap(({ calls }) => calls).length).toBeGreaterThan(50);
});

test.each([
  ['an ES module', (text) => ({ code: text })],
  ['CommonJS with a map', (text) => toCommonJs(text, { sourceMaps: true })],
])('%s is rewritten, and its map still leads to its lines', (_name, transpile) => {
  const { code, map } = transpile(
    `const file = './w.js';\n\nexport const worker = new Worker(file, { type: 'module' });\nexport const last = 1;`,
  );
  const given = withMap(code, map, 'a.js');
  const target = { platform: 'web', options: { workerType: 'classic' } };
  const read = readModule(given, { parse: parseModule, rules: RULES, target });
  const launcherOf = ({ request }) => `(() =>\n${JSON.stringify(`built from ${request}`)})`;
  const edited = rewriteModule(read, { launcherOf });

  const exported = {};
  new Function('exports', 'Worker', toCommonJs(edited.text).code)(exported, Array);
  expect(exported.worker).toEqual(['built from ./w.js', { type: 'classic' }]);
  const lines = edited.text.split('\n');
  const line = lines.findIndex((each) => each.includes('const last')) + 1;
  expect(originalPosition(edited, { line, column: lines[line - 1].indexOf('last') }).line).toBe(4);
});

function toCommonJs(text, options) {
  const plugins = ['@babel/plugin-transform-modules-commonjs'];
  return babel.transformSync(text, { configFile: false, plugins, ...options });
}
