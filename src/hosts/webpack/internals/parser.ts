// What we need of webpack's JavaScript parser beyond its documented hooks.
import type { Comment, Program } from 'estree';
import type { Compilation, NormalModule } from 'webpack';
import { NAME } from '../../../core/support/constants';
import { needInternal } from '../../common/webpack-like/internals/support';
import type { Parser, Webpack } from '../../common/webpack-like/internals/types';

/** `parse` runs the real parser, on the module's own text or on another of the same length. */
type AroundParse = (
  module: NormalModule,
  text: string,
  parse: (otherText?: string) => void,
) => void;

/**
 * No hook can keep webpack out of an expression that none of its own hooks is for, so the text
 * itself is swapped.
 */
export function aroundParse(parser: Parser, around: AroundParse): void {
  needInternal(typeof parser.parse === 'function', 'parser.parse');
  const parse = parser.parse.bind(parser);
  parser.parse = (source, state) => {
    let result: ReturnType<typeof parse> | undefined;
    // A loader may have passed a syntax tree along with its text.
    const text = String(typeof source === 'string' ? source : (state.source ?? ''));
    around(state.module, text, (otherText) => (result = parse(otherText ?? source, state)));
    return result!;
  };
}

/** A parser that only hands over the syntax tree, to whoever has set `read`. */
interface Reader {
  parser: Parser;
  read?(program: Program, comments: Comment[]): void;
}

/** Making a parser costs more than parsing a small file, so each real one has one reader. */
const readers = new WeakMap<object, Reader>();

function readerFor(webpack: Webpack, real: object): Reader {
  const known = readers.get(real);
  if (known) return known;
  // Newer releases keep the options on the parser, and need them to strip TypeScript's types.
  const { options } = real as { options?: object };
  const BareParser = webpack.javascript.JavascriptParser as new (
    type: 'auto',
    options?: object,
  ) => Parser;
  const reader: Reader = { parser: new BareParser('auto', options) };
  reader.parser.hooks.program.tap(NAME, (program, comments) => {
    reader.read!(program, comments);
    return true;
  });
  readers.set(real, reader);
  return reader;
}

/**
 * Parses with webpack's own parser, so that whatever syntax it takes is fine here too. The tree is
 * only valid during `read`. Code that does not parse gives nothing: webpack is about to report it.
 */
export function readProgram<Result>(
  webpack: Webpack,
  module: NormalModule,
  text: string,
  read: (program: Program, comments: Comment[]) => Result,
): Result | undefined {
  const reader = readerFor(webpack, module.parser ?? module);
  let isParsed = false;
  let result: Result | undefined;
  reader.read = (program, comments) => {
    isParsed = true;
    result = read(program, comments);
  };

  // The parser writes to `buildInfo`, and the real module must not see that.
  const state = { module: Object.create(module, { buildInfo: { value: {} } }) as NormalModule };
  try {
    void reader.parser.parse(text, state as Parameters<Parser['parse']>[1]);
  } catch (error) {
    if (isParsed) throw error;
  } finally {
    reader.read = undefined;
  }
  return result;
}

/**
 * The exports of a module through which some code can be reached, or whether it can be reached at
 * all.
 */
export type Usage = boolean | Set<string> | undefined;

interface InnerGraph {
  onUsage?(state: Parser['state'], callback: (usage: Usage) => void): void;
  getInnerGraphUtils?(compilation: Compilation): InnerGraph;
}

/**
 * Tells how the code that is being parsed can be reached. Without an answer, it is taken to be in
 * use.
 */
export function whenUsageIsKnown(
  parser: Parser,
  compilation: Compilation,
  callback: (usage: Usage) => void,
): void {
  const innerGraph = compilation.compiler.webpack.optimize.InnerGraph as unknown as
    InnerGraph | undefined;
  // Newer releases keep one for each compilation.
  (innerGraph?.getInnerGraphUtils?.(compilation) ?? innerGraph)?.onUsage?.(parser.state, callback);
}
