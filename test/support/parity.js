// One small app, built under each config of a table in each of our ways. webpack's own syntax is
// the referee: every way must give its result, its diagnostics, and whatever else the row observes.
//
// A row may have: `config`, `mode` (development by default), `files` to write over the app's, the
// `value` that the page must report, the `warnings` that the build must give,
// `observe(project, stats)` with the `observed` that it must give, and the ways that it does not
// apply to, in `except`. With `newestOnly` it is left out on the oldest webpack, and with
// a reason in `notOn.rspack` on Rspack.
const path = require('node:path');
const { launchBrowser } = require('./browser');
const { Project } = require('./project');
const { BUNDLERS, RUNS_ALL } = require('./run-cases');

const ROWS = { ...require('../parity/rules'), ...require('../parity/output') };

const page = (answer, imports = '') =>
  `import { value } from './value.js';\n${imports}\nwindow.result = ${answer}.then((worker) => ({ page: value, worker }));`;
const CALL = page("reply(new Worker('./w.js', { type: 'module' }))");

const REFEREE = {
  plugin: false,
  index: page("reply(new Worker(new URL('./w.js', import.meta.url)))"),
};
const WAYS = {
  call: { index: CALL },
  query: { index: page('reply(new Started())', "import Started from './w.js?worker';") },
  share: { index: CALL, plugin: { share: true } },
  spawn: {
    index: page(
      "spawn(() => ({ answer: () => report('entry __WORD__') })).answer()",
      "import { spawn } from 'worker-webpack-plugin/rpc';\nimport { report } from './report.js';",
    ),
  },
};

let browser;

async function run(webpack, row, { index, plugin }) {
  const spec = {
    config: row.config,
    warnings: row.warnings,
    files: { ...row.files, 'index.js': index },
    plugin,
  };
  const source = path.join(__dirname, '../parity/app');
  const project = new Project({ source, spec, webpack, mode: row.mode ?? 'development', browser });
  try {
    await project.listen();
    const stats = await project.build();
    expect(row.observe?.(project, stats)).toEqual(row.observed);
    return await project.result();
  } finally {
    await project.close();
  }
}

/** The newest webpack runs each row in every way. On the others the ways take turns. */
function describeParity(release) {
  const webpack = BUNDLERS[release]();
  beforeAll(async () => (browser = await launchBrowser({ resultsOnly: true })));
  afterAll(() => browser.close());

  const rows = Object.entries(ROWS)
    .filter(([, row]) => !row.newestOnly || release !== 'oldest')
    .filter(([, row]) => !row.notOn?.[release])
    .map(([name, row], index) => [name, row, index]);
  describe.each(rows)('%s', (_name, row, index) => {
    // A factory does not use the worker's file, so a row that is about that file says nothing of it.
    const except = [
      ...(row.except ?? []),
      ...(Object.keys(row.files ?? {}).some((name) => /^w\./.test(name)) ? ['spawn'] : []),
    ];
    const ways = Object.keys(WAYS).filter(
      (way) => !except.includes(way) && !row.notOn?.[`${release} by ${way}`],
    );
    let expected;
    beforeAll(async () => {
      expected = await run(webpack, row, REFEREE);
      expect(expected.page).toEqual(row.value ?? '__WORD__');
    });

    test.each(release === 'newest' || RUNS_ALL ? ways : [ways[index % ways.length]])(
      '%s',
      async (way) => {
        expect(await run(webpack, row, WAYS[way])).toEqual(expected);
      },
    );
  });
}

module.exports = { describeParity };
