// webpack finds calls through its parser hook, and Rspack and Jest through the core's transform. For every
// source of every case, both must give the same workers and the same messages.
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const webpack = require('webpack');
const { mayStartWorkers } = require('../dist/core/analysis/may-start-workers');
const { rulesOf } = require('../dist/core/plan/call-rules');
const { parseModule } = require('../dist/core/transform/parse');
const { readModule } = require('../dist/core/transform/transform');
const { targetOf } = require('../dist/hosts/common/webpack-like/read-config');
const { notesOf } = require('../dist/hosts/webpack/internals/modules');
const { Project } = require('./support/project');

const CASES = path.join(__dirname, 'cases');

/** What only webpack's parser knows. docs/frameworks.md lists these differences. */
const KNOWN_TO_WEBPACK_ALONE = [
  // The call is in a dead branch.
  /never-resolved/,
  /false && /,
  // webpack works out the URL itself.
  /__resourceQuery/,
];

function sourcesOf(name) {
  const folder = path.join(CASES, name);
  const { variants = {}, ...common } = require(path.join(folder, 'case.js'));
  const kept = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => /\.[cm]?js$/.test(file) && file !== 'case.js')
    .map((file) => fs.readFileSync(path.join(folder, file), 'utf8'));
  const written = [common, ...Object.values(variants)].flatMap(({ files = {} }) =>
    Object.entries(files).flatMap(([file, text]) => (/\.[cm]?js$/.test(file) ? [text] : [])),
  );
  return [...kept, ...written];
}

function parses(text) {
  try {
    return Boolean(parseModule(text));
  } catch {
    return false;
  }
}

const SOURCES = [...new Set(fs.readdirSync(CASES).flatMap(sourcesOf))].filter(parses);

const worker = (line, { label, worker: request }) => `${line} ${label} ${JSON.stringify(request)}`;
const message = ({ loc, message: text }) => `${loc.start.line}:${loc.start.column} ${text}`;

/** Whether a `new URL(…)` gets a notice is left out, since only the bundler can tell. */
function throughParserHook(module) {
  const targets = module.dependencies.filter(({ data }) => data?.worker);
  return [
    ...targets.map(({ loc, data }) => worker(loc.start.line, data)),
    ...[...(module.getErrors() ?? []), ...(module.getWarnings() ?? [])]
      .filter(({ name }) => name === 'Error')
      .map(message),
    ...(notesOf(module).notices ?? [])
      .map(({ text }) => text)
      .filter((text) => !text.includes('`newUrl: true`')),
  ];
}

function throughTransform(text, compiler) {
  const target = targetOf(compiler);
  const rules = rulesOf(target);
  if (!mayStartWorkers(text, rules)) return [];
  const { sites, warnings, notices } = readModule({ text }, { parse: parseModule, rules, target });
  return [
    ...sites
      .flatMap((site) => site.arguments)
      .flatMap(({ error, loc, targets }) =>
        error ? message(error) : targets.map((target) => worker(loc.start.line, target)),
      ),
    ...[...warnings, ...notices.filter(({ newUrl }) => !newUrl)].map(message),
  ];
}

test.each([
  ['by default', {}],
  ['with classic and newUrl', { classic: true, newUrl: true }],
])('%s', async (_title, plugin) => {
  const names = SOURCES.map((_text, index) => `${index}.js`);
  const files = Object.fromEntries(names.map((name, index) => [name, SOURCES[index]]));
  const project = new Project({ spec: { files, plugin }, webpack, mode: 'development' });
  try {
    // Each source stands alone: nothing that it imports or starts is built.
    const alone = new webpack.IgnorePlugin({
      checkResource: (request) => !request.startsWith(project.dir),
    });
    const entry = names.map((name) => path.join(project.dir, name));
    const compiler = project.compiler(project.config({ entry, plugins: [alone] }));
    const { compilation } = await promisify(compiler.run).call(compiler);

    const outcomes = [...compilation.modules]
      .filter((module) => entry.includes(module.request) && !module.error)
      .map((module) => {
        const text = files[path.basename(module.resource)].replace(/^\ufeff/, '');
        const ofHook = throughParserHook(module).sort();
        return { text, ofHook, ofTransform: throughTransform(text, compiler).sort() };
      });
    const differing = outcomes
      .filter(({ ofHook, ofTransform }) => String(ofHook) !== String(ofTransform))
      .filter(({ text }) => !KNOWN_TO_WEBPACK_ALONE.some((pattern) => pattern.test(text)));
    expect(differing).toEqual([]);
    expect(outcomes.filter(({ ofHook }) => ofHook.length > 0).length).toBeGreaterThan(100);
  } finally {
    await project.close();
  }
});
