const { copyOf, describeSetUps, noticesIn, problemsIn } = require('../support/set-ups');

describe('as written', () => describeSetUps((code) => code));

describe('spawn and pool', () => {
  const RPC = "'worker-webpack-plugin/rpc'";
  const linesTold = (code) => problemsIn(code).map(({ loc }) => loc.start.line);

  test.each([
    `\nexport { spawn } from ${RPC};`,
    `\nexport * from ${RPC};`,
    `import { pool } from ${RPC};\nexport { pool as start };`,
    `import { pool } from ${RPC};\nexport const start = pool;`,
    `import { spawn } from ${RPC};\nregister({ spawn });`,
    `import * as rpc from ${RPC};\nregister(rpc);`,
    `import { spawn } from ${RPC};\nspawn.call(null, () => ({}));`,
    `\nimport(${RPC}).then(({ spawn }) => spawn(() => ({})));`,
    `import { spawn } from ${RPC}; const a = () => 1, b = () => 2;\nspawn(self.fast ? a : b);`,
    `import { spawn } from ${RPC};\nconst store = spawn(() => ({})); spawn(() => store);`,
    `import { spawn } from ${RPC};\nconst data = fetch('/data');\nspawn(() => data);`,
    `import { spawn } from ${RPC};\nself.LIMIT = 3;\nspawn(() => LIMIT);`,
  ])('warn of %j', (code) => {
    expect(linesTold(code)).toEqual([2]);
    expect(
      linesTold(
        code
          .replace('\n', '\n/* webpackIgnore: true */ ')
          .replace(/\*\/ spawn\(self/, '*/ self.api = spawn(self'),
      ),
    ).toEqual([]);
  });

  test.each([
    `export { transfer } from ${RPC};`,
    `import * as rpc from ${RPC}; rpc.terminate(rpc.spawn(() => ({})));`,
    `const { spawn: start, status } = require(${RPC}); const again = start; status(again(() => ({})));`,
    `const { pool } = await import(${RPC}); pool(() => ({ spawn: 1 }).spawn);`,
    `import { spawn } from ${RPC}; import { Cache } from 'cache'; const cache = new Cache(); cache.set(1, 2); spawn(() => cache);`,
    `import { spawn } from ${RPC}; import { show } from 'ui'; const SIZE = 3, api = { url: '/', retry: {} }; show(SIZE, api.url); spawn(() => [SIZE, api]);`,
    `import { spawn } from ${RPC}; const rows = []; const api = spawn(() => rows); api.load(rows);`,
    `import { spawn } from ${RPC}; const a = []; for (var i = 0; i < 2; i++) a.push(i); for (var i = 0; i < 2; i++) alert(i); spawn(() => a);`,
  ])('stay quiet on %j', (code) => expect(linesTold(code)).toEqual([]));
});

describe('what stays on the page', () => {
  const SPAWN = "import { spawn } from 'worker-webpack-plugin/rpc';";
  const noticed = (code) => noticesIn(SPAWN + code).map(({ loc }) => loc.start.line);

  test.each([
    ["import day from 'day'; import 'day/locale/de';", 'day()'],
    ["import { a } from '@scope/day/core'; import '@scope/day/locale/de';", 'a'],
    ["const day = require('day'); require('day/locale/de');", 'day()'],
    ["import 'day/locale/de';", "import('day').then(String)"],
  ])('a bare import goes with its package in %j', (top, read) => {
    const code = `${top} import 'day/theme.css'; spawn(() => ({ read: () => ${read} }));`;
    expect(copyOf(SPAWN + code).match(/locale|theme/g)).toEqual(['locale']);
    expect(noticed(code)).toEqual([]);
  });

  test.each([
    "\nimport './polyfill';\nspawn(() => ({}));",
    "import { a } from '@scope/a';\nimport '@scope/b';\nspawn(() => a);",
    "import { each } from 'lib'; const all = [];\neach((n) => all.push(n));\nspawn(() => all);",
    'const all = [];\ndocument.links.forEach((link) => all.push(link.href));\nspawn(() => all);',
  ])('a notice, and no warning, tells of %j', (code) => {
    expect([noticed(code), problemsIn(SPAWN + code)]).toEqual([[2], []]);
    expect(noticed(code.replace('\n', '\n/* webpackIgnore: true */ '))).toEqual([]);
  });

  test.each([
    "import './polyfill'; spawn(() => import('./jobs'));",
    "import './polyfill'; import { create } from './jobs'; spawn(create);",
    "import './polyfill'; spawn(async () => { await import('./polyfill'); });",
    "import './app.scss'; import 'slider/css'; spawn(() => ({}));",
    "import { memo } from 'ui'; const all = []; export const View = memo(() => all.push(1)); spawn(() => all);",
  ])('nothing is said of %j', (code) => expect(noticed(code)).toEqual([]));
});
