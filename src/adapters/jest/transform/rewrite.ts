// Turns a CommonJS module into functions that the test and each worker can run with a global scope
// of their own.
import { parse } from 'acorn';
import type { Comment, Program } from 'estree';
import { extractFactories } from '../../../analysis/factories/extraction';
import { findWorkers } from '../../../analysis/find-workers';
import type { Rules } from '../../../analysis/findings';
import { mayStartWorkers, WEBWORKIFY_REQUEST } from '../../../analysis/may-start-workers';
import { isFunction, ModuleSyntax, walk } from '../../../analysis/syntax/module-syntax';
import { writeFactoryModule } from '../../../codegen/factory-module';
import { literal } from '../../../codegen/quote';
import { DEFINE, FAKES } from '../contract';
import { editCalls, editImports } from './edits';
import { joinLines, replaceAll, type MappedCode } from './mapped-code';

// A test has no server, so a call that a build would leave as written is also taken for a file of
// the project. `new URL(…, import.meta.url)` needs no edit: it gives the `file:` URL that our
// Worker starts.
const RULES: Rules = {
  kinds: { classic: true },
  takesNewUrl: false,
  isDependency: false,
  isLenient: false,
  constructors: [],
  webworkifyRequests: [WEBWORKIFY_REQUEST],
  defines: () => undefined,
  definesModule: false,
};

export const mayNeedEdits = (text: string): boolean => mayStartWorkers(text, RULES);
const needsParsing = (text: string) =>
  mayNeedEdits(text) || /worker|\bawait\b|\bimport\s*\./.test(text);

function read(text: string): ModuleSyntax {
  const comments: Comment[] = [];
  const program = parse(text, {
    ecmaVersion: 'latest',
    ranges: true,
    allowReturnOutsideFunction: true,
    allowAwaitOutsideFunction: true,
    allowImportExportEverywhere: true,
    onComment: comments as [],
  });
  return new ModuleSyntax(text, program as Program, comments);
}

const awaitsAtTop = ({ program }: ModuleSyntax) =>
  walk(program, (node) => !isFunction(node)).some(
    (node) => node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await),
  );

function body(code: MappedCode, isAsync: boolean, directive = ''): (MappedCode | string)[] {
  const start = `${isAsync ? 'async ' : ''}function (module, exports, require, ${FAKES}) {${directive}`;
  return [`function (__scope__) { with (__scope__) return ${start}`, code, '}; }'];
}

function edit(code: MappedCode, syntax: ModuleSyntax, file: string, factoryPlaces?: number[]) {
  const findings = findWorkers(code.text, syntax.program, syntax.comments, {
    ...RULES,
    factoryPlaces,
  });
  const edits = [...editCalls(findings, code, file), ...editImports(syntax)];
  return { findings, edited: edits.length > 0 ? replaceAll(code, edits) : code };
}

function factoryBody(code: MappedCode, whole: ModuleSyntax, file: string, place: number) {
  const extraction = extractFactories(whole)[place]!;
  const text = writeFactoryModule(whole, extraction, { reportsValues: false, isCommonJs: true });
  // What was blanked out keeps no origin.
  const rows = text.split(/\r\n|[\n\r\u2028\u2029]/);
  const lines = code.lines.map((segments, row) =>
    segments.filter(([column]) => rows[row]?.[column]?.trim()),
  );
  const syntax = read(text);
  const { edited } = edit({ ...code, text, lines }, syntax, file, extraction.places);
  return [`${place}:`, ...body(edited, awaitsAtTop(syntax), '"use strict";'), ','];
}

function define(
  code: MappedCode,
  main: (MappedCode | string)[],
  factories: (MappedCode | string)[],
): MappedCode {
  // Files that run before or outside the set-up file, such as a `globalSetup`, run as they are.
  const plainly =
    'function (module, it) { it.body({}).call(module.exports, module, module.exports, it.require); }';
  const call = `(globalThis[Symbol.for(${literal(DEFINE)})] || ${plainly})`;
  const start = `${call}(module, { file: __filename, require: require, body:`;
  return joinLines(code.header, [start, ...main, ', factories: {', ...factories, '} });']);
}

export function rewriteModule(code: MappedCode, file: string): MappedCode {
  if (!needsParsing(code.text)) return define(code, body(code, false), []);
  let syntax: ModuleSyntax;
  try {
    syntax = read(code.text);
  } catch {
    // Jest explains a syntax error better, with advice on transformers.
    return code;
  }
  const { findings, edited } = edit(code, syntax, file);
  const movable = findings.factories.filter(({ error }) => !error);
  const factories = movable.flatMap(({ place }) => factoryBody(code, syntax, file, place));
  return define(code, body(edited, awaitsAtTop(syntax)), factories);
}
