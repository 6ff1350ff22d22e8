// What goes with a factory. Modules are put together from many ways of setting things up, and read
// by the real analysis. The worker's copy must then give the answer that the whole module gives, or
// else the build or the comparison must have said so.
const vm = require('node:vm');
const babel = require('@babel/core');
const acorn = require('acorn');
const fc = require('fast-check');
const { findWorkers } = require('../../dist/core/analysis/find-workers');
const { ModuleSyntax } = require('../../dist/core/analysis/syntax/module-syntax');
const { cutFactories } = require('../../dist/core/transform/factory-module');
const compareValues = require('../../dist/runtime/compare-values');
const outlineValues = require('../../dist/runtime/outline-values');

const DECLARATIONS = `
  import { spawn } from 'worker-webpack-plugin/rpc';
  import { configure, fillFrom, format, load, settings, words, wrap } from './library';
  const list = [], table = new Map(), rows = [{ n: 1 }], options = { limit: 3, nested: { n: 0 } };
  const bytes = new Uint8Array(2);
  let level = 0;
  class Rules { all = []; static made = 0; register(rule) { this.all.push(rule); } }
  const rules = new Rules();
  const makeCounter = () => { let n = 0; return { up: () => n++, read: () => n }; };
  const counter = makeCounter();
  class Base { #items = []; #n = 0; constructor(tag) { if (tag) list.push(tag); }
    keep(item) { this.#items.push(item); } set(n) { this.#n = n; } up() { return ++this.#n; }
    #twice() { this.#n *= 2; } double() { this.#twice(); } show() { return [this.#items, this.#n]; } }
  class Child extends Base { constructor(tag) { super(tag); } store(item) { super.keep(item); } }
  const child = new Child();
  let one = null;
  function single() { if (!one) { one = new Base(); one.keep(1); } return one; }
  let cache;
  const cached = () => { if (!cache) { cache = []; cache.push(1); } return cache.length; };`;
const READS = [
  'list',
  '[...table]',
  'rows',
  'options',
  '[...bytes]',
  'level',
  'rules.all',
  'Rules.made',
  'counter.read()',
  'format(1)',
  'child.show()',
  'cached()',
  'single().show()',
];

/** Each changes something by the module's own code. `$` is new for each use. */
const SET_UPS = [
  'list.push($);',
  'list.length = 1;',
  'list.push(...[$, 2]);',
  'Array.prototype.push.call(list, $);',
  'const push$ = list.push.bind(list); push$($);',
  'function load$() { table.set("k$", $); } load$();',
  'const fill$ = (into) => { for (let n = 0; n < 2; n++) into.push(n); }; fill$(list);',
  'const alias$ = list; alias$.unshift($);',
  'const box$ = { inner: list }; box$.inner.push($);',
  'const { nested: nested$ } = options; nested$.n++;',
  'const [first$] = rows; first$.n += $;',
  'const pick$ = () => options.nested; pick$().n = $;',
  'for (const row of rows) row.twice = row.n * $;',
  'rows.forEach((row) => { row.seen = $; });',
  'rows.filter((row) => row.n).map((row) => (row.mapped = $));',
  'rows.find((row) => row.n).found = $;',
  '[...rows][0].spread = $;',
  'table.set("o$", { n: 0 }); for (const [, value] of table) if (value.n === 0) value.n = $;',
  'Object.entries(options).forEach(([, value]) => { if (value.n !== undefined) value.n = $; });',
  'Object.assign(options, { more: $ });',
  'Object.defineProperty(options, "d$", { value: $, enumerable: true });',
  'Reflect.set(options, "r", $);',
  'delete options.limit;',
  'options["key" + $] = $;',
  '({ a: options.limit } = { a: $ });',
  'options.lazy ??= $;',
  'rules.register("r$");',
  'class Own$ { constructor() { Rules.made++; list.push($); } } new Own$();',
  'class Static$ { static { list.push($); } }',
  'class Sub$ extends Rules { add(rule) { rules.register(rule); } } new Sub$().add($);',
  'const api$ = { run(into) { into.set("m", $); } }; api$.run(table);',
  'const setter$ = { set value(n) { list.push(n); } }; setter$.value = $;',
  'words.forEach((word) => table.set(word, $));',
  'const sizes$ = words.map((word) => list.push(word));',
  'const note$ = (word) => { options[word] = $; }; words.filter(Boolean).forEach(note$);',
  'level = $;',
  'const raise$ = () => { level += $; }; raise$();',
  '(() => { list.push($); })();',
  'if (rows.length > 0) list.push($); else list.pop();',
  'try { list.push($); } catch {}',
  'const length$ = list.push($);',
  'export const exported$ = list.push($);',
  'const steps$ = [() => list.push($)]; for (const step of steps$) step();',
  'const twice$ = (action) => { action(); action(); }; twice$(() => list.push($));',
  'const tag$ = (_, into) => into.push($); tag$`${list}`;',
  'function* make$() { yield list; } for (const made of make$()) made.push($);',
  'const all$ = (...lists) => lists.forEach((each) => each.push($)); all$(list);',
  'new DataView(bytes.buffer).setUint8(1, $);',
  'bytes.fill($);',
  'counter.up();',
  'rows.reduce((into, row) => (into.push(row.n), into), list);',
  '(rows.length ? list : []).push($);',
  'child.keep($);',
  'child.set($);',
  'const next$ = child.up();',
  'child.set(2); child.double();',
  'child.store($);',
  'child.set($); document.title = single().show().length;',
  'new Child($);',
  'class Getter$ { get #all() { return list; } add() { this.#all.push($); } } new Getter$().add();',
  'class Held$ { static #all = list; static add() { Held$.#all.push($); } } Held$.add();',
  'class Shown$ extends Base { constructor() { super(); document.title = "shown"; } } new Base($);',
  'const _configureThing$ = (into, key, owner) => into.push(key); ({ run() { _configureThing$(list, "k", this); } }).run();',
];

/** These act on the page or call an import, and only read. */
const PLAIN_READS = [
  'export const context$ = wrap(options, rows);',
  'export const found$ = /a/.exec(document.title);',
  'const view$ = wrap(() => list.push($));',
  'document.title = cached();',
  'document.title = single().show().length;',
  'console.log(child.show());',
  'console.log(list, options, table.get("a"));',
  'document.title = JSON.stringify(options);',
  'const show$ = (value) => { document.title = `${value.limit}`; }; show$(options);',
  'fetch("/log", { body: JSON.stringify({ ...options, list }) });',
  'document.title = list.map((n) => n + 1).join();',
  'document.title = [...rows].sort((a, b) => a.n - b.n).length;',
  'for (const row of rows) document.title += row.n;',
  'window.debug$ = { list, table };',
  'document.title = format(level);',
  'const copy$ = list.slice(); copy$.push($); document.title = copy$.length;',
  'document.title = Object.keys(options).length + rules.all.length;',
  'const describe$ = () => { const parts = []; parts.push(options.limit); return parts.join(); }; document.title = describe$();',
];

/** These change something, and cannot be copied. The build warns of each by one of its rules. */
const DOUBTFUL = [
  'list.push(document.title);',
  'fillFrom(list);',
  'void fillFrom(rows);',
  'load().then(() => {});',
  'configure({ digits: $ % 3 + 1 });',
  'const setUp$ = () => configure({ digits: 2 }); setUp$();',
  'settings.digits = 3;',
  'function both$() { list.push($); fetch("/told"); } both$();',
  'const title$ = document.title; table.set("title", title$);',
];

/** The same, but only the comparison can tell. */
const HIDDEN = [
  'const filled$ = fillFrom(rows);',
  'document.each(() => list.push($));',
  'const wrapped$ = wrap(fillFrom(list));',
  'options.nested.n = Math.random();',
];

const toCommonJs = (code) =>
  babel.transformSync(code, {
    configFile: false,
    plugins: ['@babel/plugin-transform-modules-commonjs'],
  }).code;

function parse(text) {
  const comments = [];
  return [
    text,
    acorn.parse(text, {
      ecmaVersion: 'latest',
      sourceType: 'module',
      ranges: true,
      onComment: comments,
    }),
    comments,
  ];
}

const RULES = { kinds: {}, webworkifyRequests: [], constructors: [], defines: () => undefined };
const told = ({ warnings, factories }) => [
  ...warnings,
  ...factories.flatMap(({ error }) => error ?? []),
];

/** Runs a module, and gives its factory's answer and the effects that it has had. */
function run(code, page, args = []) {
  const effects = [];
  const settings = { digits: 0 };
  const library = {
    settings,
    words: ['ant', 'bee'],
    configure: (more) => effects.push('configure') && Object.assign(settings, more),
    fillFrom: (into) => effects.push('fill') && into.push({ n: 7 }),
    load: () => effects.push('load') && Object.assign(settings, { digits: 1 }) && { then() {} },
    wrap: (...values) => ({ values }),
    format: (n) => n.toFixed(settings.digits),
  };
  const exports = {};
  let factory;
  const modules = {
    './library': library,
    'worker-webpack-plugin/rpc': { spawn: (given) => (factory = given) },
  };
  const context = vm.createContext({
    require: (request) => modules[request] ?? require(request),
    exports,
    fetch: () => effects.push('fetch'),
    console: { log: () => effects.push('log') },
    ...page,
  });
  // The comparison must be of the same realm as the values.
  context.outlineValues = vm.runInContext(`(${outlineValues})`, context);
  vm.runInContext(toCommonJs(code.replace('var exports = {};', '')), context);
  return { answer: JSON.stringify((factory ?? exports.default)(...args)), effects, context };
}

/** Gives what the comparison prints of two outlines. */
function compare(onPage, inWorker) {
  const printed = [];
  const console = { warn: (text) => printed.push(text) };
  const compared = vm.runInNewContext(`(${compareValues})`, { console })(
    () => onPage,
    {},
    'a.js',
    0,
  );
  compared.noteValues();
  compared.follow((_bundled, _settings, [request]) => request['~compare'](inWorker), {}, []);
  return printed;
}

/** Read through a helper, the values share an array, and so are harder to tell apart. */
function check(statements, reads, transpile, isIndirect) {
  const numbered = statements.map((statement, index) => statement.replace(/\$(?!{)/g, index + 1));
  const factory = isIndirect
    ? `const read = () => [${reads}]; spawn(() => read());`
    : `spawn(() => [${reads}]);`;
  const text = transpile(`${DECLARATIONS}\n${numbered.join('\n')}\n${factory}`);
  const findings = findWorkers(...parse(text), RULES);

  const syntax = new ModuleSyntax(...parse(text));
  const copy = cutFactories(syntax, { reportsValues: true })(0).text;
  let reported;
  const request = { '~compare': async (outlines) => (reported = outlines) };
  const { answer, effects } = run(copy, {}, [request]);

  const noted = `globalThis.outlines = outlineValues({ ${findings.factories[0].comparedNames} });`;
  const page = { window: {}, document: { title: 'page', each: (action) => action() } };
  const onPage = run(`${text}\n${noted}`, page);
  return {
    problems: told(findings).map(({ message }) => message),
    differences: compare(onPage.context.outlines, reported),
    inWorker: { answer, effects },
    expected: { answer: onPage.answer, effects: [] },
  };
}

function describeSetUps(transpile) {
  test('each way of setting up is followed, and each plain read stays on the page, without a word', () => {
    const wrong = [...SET_UPS, ...PLAIN_READS].filter((statement) => {
      const { problems, differences, inWorker, expected } = check([statement], READS, transpile);
      return (
        problems.length + differences.length > 0 ||
        JSON.stringify(inWorker) !== JSON.stringify(expected)
      );
    });
    expect(wrong).toEqual([]);
  });

  test('each doubt is told', () => {
    expect(
      DOUBTFUL.filter((statement) => check([statement], READS, transpile).problems.length === 0),
    ).toEqual([]);
  });

  test('what only a run can show, the comparison tells, and the build does not', () => {
    const wrong = HIDDEN.filter((statement) => {
      const { problems, differences } = check([statement], READS, transpile);
      return problems.length > 0 || differences.length !== 1;
    });
    expect(wrong).toEqual([]);
  });

  test("any mixture gives the page's answer or is told of, and one that breaks no rule is quiet", () => {
    const tally = { compared: 0, warned: 0 };
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...SET_UPS, ...PLAIN_READS, ...DOUBTFUL, ...HIDDEN), {
          minLength: 2,
          maxLength: 6,
        }),
        fc.subarray(READS, { minLength: 1, maxLength: 3 }),
        fc.boolean(),
        (statements, reads, isIndirect) => {
          const { problems, differences, inWorker, expected } = check(
            statements,
            reads,
            transpile,
            isIndirect,
          );
          const said = [...problems, ...differences];
          expect(inWorker.effects).toEqual([]);
          tally[said.length === 0 ? 'compared' : 'warned']++;
          if (said.length === 0) expect(inWorker.answer).toBe(expected.answer);
          if (!statements.some((each) => [...DOUBTFUL, ...HIDDEN].includes(each)))
            expect(said).toEqual([]);
        },
      ),
      { seed: 20261223, numRuns: Number(process.env.TEST_RUNS ?? 60) },
    );
    // An analysis that warned of everything would never be wrong.
    expect(tally.compared).toBeGreaterThan(tally.warned);
  });
}

const problemsIn = (code) => told(findWorkers(...parse(code), RULES));

const noticesIn = (code) => findWorkers(...parse(code), RULES).notices;

function copyOf(code) {
  const syntax = new ModuleSyntax(...parse(code));
  return cutFactories(syntax, {})(0).text;
}

module.exports = { copyOf, describeSetUps, noticesIn, problemsIn };
