// Turns a CommonJS module into functions that the test and each worker can run with a global scope
// of their own.
import { mayStartWorkers } from '../../../core/analysis/may-start-workers';
import { isFunction, rangeOf, walk } from '../../../core/analysis/syntax/module-syntax';
import { literal } from '../../../core/codegen/quote';
import { matches } from '../../../core/options/plugin-options';
import { rulesOf } from '../../../core/plan/call-rules';
import { joinLines } from '../../../core/transform/join-lines';
import type { MappedText, Replacement } from '../../../core/transform/mapped-text';
import type { ParsedModule } from '../../../core/transform/parse';
import { factoryReader, readModule, type ReadModule } from '../../../core/transform/transform';
import { DEFINE, FAKES } from '../../common/sandbox/contract';
import { asksForPage } from '../../common/sandbox/globals';
import { editModule, guardTypeof } from '../../common/sandbox/edits';
import { readingOf, testTarget, type TestOptions } from '../../common/sandbox/options';

type Lines = (MappedText | string)[];

export const mayHaveCalls = (text: string): boolean =>
  mayStartWorkers(text, rulesOf(testTarget({})));

const MAY_IMPORT_WORKER = /worker[!?&'"`/-]|\bimport\s*\./;

const needsEdits = (text: string) =>
  mayHaveCalls(text) || MAY_IMPORT_WORKER.test(text) || asksForPage(text);

export function defineModule(code: MappedText, file: string, options: TestOptions): MappedText {
  const isWorkerFile = options.workerFiles !== undefined && matches(options.workerFiles, file);
  if (!needsEdits(code.text) && isPlainFunctionBody(code.text)) {
    return define(body(code, false), [], isWorkerFile);
  }

  const reading = readingOf(file, options);
  let whole: ReadModule;
  try {
    whole = readModule(code, reading);
  } catch (error) {
    // Jest explains a syntax error better, with advice on transformers.
    if ((error as Error).name === 'SyntaxError') return code;
    throw error;
  }

  const bodyOf = (read: ReadModule, directive?: string) =>
    body(
      editModule({ file, read, options, fakes: FAKES }, editGlobals(read.parsed)),
      awaitsAtTop(read.parsed),
      directive,
    );
  const places = whole.findings.factories.flatMap(({ error, place }) => (error ? [] : place));
  if (places.length === 0) return define(bodyOf(whole), [], isWorkerFile);
  const readFactory = factoryReader(whole, reading, true);
  const factories = places.flatMap((place) => [
    `${place}:`,
    ...bodyOf(readFactory(place), '"use strict";'),
    ',',
  ]);
  return define(bodyOf(whole), factories, isWorkerFile);
}

function editGlobals(parsed: ParsedModule): Replacement[] {
  const metas = walk(parsed.program).filter(
    (node) => node.type === 'MetaProperty' && node.meta.name === 'import',
  );
  const ofMeta = metas.map((node) => ({ range: rangeOf(node), text: `${FAKES}.meta` }));
  return [...ofMeta, ...guardTypeof(parsed)];
}

/** Most tests say `await`. The engine tells that none is at the top level faster than a parser. */
function isPlainFunctionBody(text: string): boolean {
  if (!/\bawait\b/.test(text)) return true;
  // As a name, `await (x)` would pass for a call.
  if (/\bawait\s*[([`+-]/.test(text)) return false;
  try {
    return Boolean(new Function(text));
  } catch {
    return false;
  }
}

const awaitsAtTop = ({ program }: ParsedModule) =>
  walk(program, (node) => !isFunction(node)).some(
    (node) => node.type === 'AwaitExpression' || (node.type === 'ForOfStatement' && node.await),
  );

function body(code: MappedText, isAsync: boolean, directive = ''): Lines {
  const start = `${isAsync ? 'async ' : ''}function (module, exports, require, ${FAKES}) {${directive}`;
  return [`function (__scope__) { with (__scope__) return ${start}`, code, '}; }'];
}

function define(main: Lines, factories: Lines, isWorkerFile: boolean): MappedText {
  // Files that run before or outside the set-up file, such as a `globalSetup`, run as they are.
  const plainly =
    'function (module, it) { it.body({}).call(module.exports, module, module.exports, it.require); }';
  const call = `(globalThis[Symbol.for(${literal(DEFINE)})] || ${plainly})`;
  const start = `${call}(module, { file: __filename, require: require, isWorkerFile: ${isWorkerFile}, body:`;
  return joinLines([start, ...main, ', factories: {', ...factories, '} });']);
}
