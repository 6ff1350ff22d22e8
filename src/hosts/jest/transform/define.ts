// Turns a CommonJS module into functions that the test and each worker can run with a global scope
// of their own.
import { findWorkers } from '../../../core/analysis/find-workers';
import { noFindings, type Rules } from '../../../core/analysis/findings';
import { mayStartWorkers, WEBWORKIFY_REQUEST } from '../../../core/analysis/may-start-workers';
import { isFunction, walk, type ModuleSyntax } from '../../../core/analysis/syntax/module-syntax';
import { literal } from '../../../core/codegen/quote';
import { matches } from '../../../core/options/condition';
import { cutToFactories } from '../../../core/transform/factories';
import { joinLines } from '../../../core/transform/join-lines';
import { replaceAll, type MappedText } from '../../../core/transform/mapped-text';
import { parseModule, withScopes } from '../../../core/transform/parse';
import { isInPackage } from '../../../core/support/urls';
import { DEFINE, FAKES } from '../../common/sandbox/contract';
import { isOfPagesOnly, TYPEOF_NAME } from '../../common/sandbox/globals';
import type { JestOptions } from '../options';
import { editModule, type Subject } from './edits';

type Lines = (MappedText | string)[];

const rulesOf = ({ classic = true, ...kinds }: JestOptions): Rules => ({
  kinds: { ...kinds, classic },
  // No bundler is there to take these calls.
  takesNewUrl: true,
  isDependency: false,
  isLenient: false,
  constructors: [],
  webworkifyRequests: [WEBWORKIFY_REQUEST],
  defines: () => undefined,
  definesModule: false,
});

export const mayHaveCalls = (text: string): boolean => mayStartWorkers(text, rulesOf({}));

const MAY_IMPORT_WORKER = /worker[!?&'"`/-]|\bimport\s*\./;

const asksForPage = (text: string) =>
  [...text.matchAll(TYPEOF_NAME)].some(([, name, inBrackets]) =>
    isOfPagesOnly(name ?? inBrackets!),
  );

const needsEdits = (text: string) =>
  mayHaveCalls(text) || MAY_IMPORT_WORKER.test(text) || asksForPage(text);

export function defineModule(code: MappedText, file: string, options: JestOptions): MappedText {
  const isWorkerFile = options.workerFiles !== undefined && matches(options.workerFiles, file);
  if (!needsEdits(code.text) && isPlainFunctionBody(code.text)) {
    return define(body(code, false), [], isWorkerFile);
  }

  let syntax: ModuleSyntax;
  try {
    syntax = withScopes(parseModule(code.text));
  } catch {
    // Jest explains a syntax error better, with advice on transformers.
    return code;
  }
  const { findings, edited } = edit({ file, code, syntax, options });
  const places = findings.factories.flatMap(({ error, place }) => (error ? [] : place));
  const factories = cutToFactories(code, syntax, places, {
    reportsValues: true,
    isCommonJs: true,
  }).flatMap((cut) => {
    const own = withScopes(parseModule(cut.code.text));
    const subject = { file, code: cut.code, syntax: own, options };
    const { edited: factory } = edit(subject, cut.factoryPlaces);
    return [`${cut.place}:`, ...body(factory, awaitsAtTop(own), '"use strict";'), ','];
  });
  return define(body(edited, awaitsAtTop(syntax)), factories, isWorkerFile);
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

function edit(subject: Subject, factoryPlaces?: number[]) {
  const { file, code, syntax, options } = subject;
  const isExcluded = options.exclude !== undefined && matches(options.exclude, file);
  const findings = isExcluded
    ? noFindings(0, code.text.length)
    : findWorkers(code.text, syntax.program, syntax.comments, {
        ...rulesOf(options),
        isDependency: isInPackage(file),
        factoryPlaces,
      });
  return { findings, edited: replaceAll(code, editModule(subject, findings)) };
}

const awaitsAtTop = ({ program }: ModuleSyntax) =>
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
