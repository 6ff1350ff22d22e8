// Turns a module into one that exports one of its factories. Everything else is blanked out in
// place, so each line and column stays where it was, and the source map that came with the module
// still holds.
import type { Node } from 'estree';
import outlineValues from '../../runtime/outline-values';
import reportValues from '../../runtime/report-values';
import { extractFactories, type Extraction } from '../analysis/factories/extraction';
import { soleImport } from '../analysis/factories/factories';
import { isOuterThisAlias } from '../analysis/factories/outer-this';
import type { Unit } from '../analysis/factories/units';
import {
  nodeOf,
  rangeOf,
  type Location,
  type ModuleSyntax,
} from '../analysis/syntax/module-syntax';
import type { Range } from '../analysis/syntax/text';
import { valuesOf } from '../codegen/quote';
import { memoize } from '../support/memoize';

const FACTORY = '__factory__';

interface Piece {
  range: Range;
  before?: string;
  after?: string;
}

export interface FactoryModuleOptions {
  /** Whether the worker tells the page its top-level values, if the page asks. */
  reportsValues: boolean;
  isCommonJs?: boolean;
}

export interface FactoryModule {
  text: string;
  /** Where the user's code ends, and the lines that we have added begin. */
  ownStart: number;
  /** As in `Extraction`. */
  places: number[];
  /** Where the factory has its `import()`, if that is all that it does. */
  soleImport?: Location;
}

/** Analyses a module once, and gives a function that cuts it down to the factory at some place. */
export function cutFactories(syntax: ModuleSyntax, options: FactoryModuleOptions) {
  const extractions = extractFactories(syntax);
  return (place: number | undefined): FactoryModule => {
    const extraction = extractions[place ?? -1];
    if (!extraction) {
      throw new Error(
        'The loaders of this file gave the worker other code than they gave the page.',
      );
    }
    const imported = soleImport(extraction.factory);
    return {
      ...writeFactoryModule(syntax, extraction, options),
      places: extraction.places,
      soleImport: imported && syntax.locate(imported),
    };
  };
}

function writeFactoryModule(
  syntax: ModuleSyntax,
  { factory, units, needsCopy, comparedNames }: Extraction,
  { reportsValues, isCommonJs }: FactoryModuleOptions,
): Pick<FactoryModule, 'text' | 'ownStart'> {
  const pieces = [...(needsCopy ? [] : factoryPieces(factory)), ...units.map(unitPiece)].sort(
    (a, b) => a.range[0] - b.range[0],
  );
  // The worker's copy of a CommonJS module has its own `exports`, which only it reads.
  const usesExports = readsExports(syntax);

  let code = '';
  let position = 0;
  let after = usesExports ? 'var exports = {};' : '';
  for (const piece of pieces) {
    code +=
      fill(syntax.text.slice(position, piece.range[0]), after, piece.before ?? '') +
      syntax.text.slice(...piece.range);
    position = piece.range[1];
    after = piece.after ?? '';
  }
  const copy = needsCopy ? ` = (${syntax.textOf(factory)})` : '';
  // The factory names these aliases of `this` and never uses them, so they need no value.
  const aliasesOfThis = syntax
    .referencesIn(factory)
    .filter((reference) => isOuterThisAlias(syntax, nodeOf(reference), factory));
  const declared = [
    FACTORY + copy,
    ...new Set(aliasesOfThis.map(({ identifier }) => identifier.name)),
  ];
  const outlines =
    comparedNames.length > 0 ? `(${outlineValues})(${valuesOf(comparedNames)})` : '{}';
  const text = [
    code + after,
    `var ${declared.join(', ')};`,
    reportsValues ? `${FACTORY} = (${reportValues})(${FACTORY}, ${outlines});` : '',
    isCommonJs
      ? `module.exports = { __esModule: true, default: ${FACTORY} };`
      : `export { ${FACTORY} as default };`,
  ].join('\n');
  return { text, ownStart: (code + after).length };
}

const readsExports = memoize(({ references }: ModuleSyntax) =>
  references.some(({ identifier, resolved }) => identifier.name === 'exports' && !resolved),
);

function factoryPieces(factory: Node): Piece[] {
  const [start, end] = rangeOf(factory);
  const request = soleImport(factory)?.source.range![0];
  const around = { before: `${FACTORY}=(`, after: ');' };
  if (request === undefined) return [{ range: [start, end], ...around }];
  // The module is all that this worker is for, and a chunk of its own would cost a round trip.
  return [
    { range: [start, request], before: around.before },
    { range: [request, end], before: '/*webpackMode:"eager"*/', after: around.after },
  ];
}

function unitPiece({ node, statement }: Unit): Piece {
  // A declaration goes without its `export`, so that the factory is the only one.
  const declaration = ('declaration' in statement && statement.declaration) || statement;
  if (declaration.type === 'VariableDeclaration')
    return { range: rangeOf(node), before: `${declaration.kind} `, after: ';' };
  return { range: rangeOf(declaration as Node), after: ';' };
}

/**
 * Blanks a gap between two pieces, and writes at its ends, over the blanks where there are enough.
 */
function fill(gap: string, first: string, last: string): string {
  const lineBreaks = gap.match(/\r\n|[\n\r\u2028\u2029]/g) ?? [];
  const lastBreak = lineBreaks.at(-1);
  // Only the blanks before the next piece on its own line hold anything in place.
  const width = lastBreak
    ? gap.length - gap.lastIndexOf(lastBreak) - lastBreak.length
    : gap.length - first.length;
  return first + lineBreaks.join('') + last.padStart(width);
}
