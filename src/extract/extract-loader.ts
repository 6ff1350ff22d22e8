// Turns a module into one that exports one of its factories. Everything else is blanked out in place, so each line and
// column stays where it was, and the source map that came with the module still holds.
import type { Node } from 'estree';
import type { LoaderContext, NormalModule } from 'webpack';
import { withOptions } from '../loader/request';
import { blank, contains, rangeOf, readSyntax, type ModuleSyntax } from '../syntax/module-syntax';
import type { Range } from '../webpack-types';
import { factoryOf, findFactoryCalls, soleImport } from './factories';
import { needsOf } from './needs';
import { unitsOf, type Unit } from './units';

const FACTORY = '__factory__';
type SourceMap = Parameters<LoaderContext<unknown>['callback']>[2];

export const extractLoader = (factory: number): string => withOptions(__filename, { factory: String(factory) });
export const isExtractLoader = (path: string): boolean => path === __filename;

/** For the calls that are left in an extracted module, their places in the whole one. */
export const originalPlaces = (module: NormalModule): number[] | undefined => module.buildInfo!.factoryPlaces as number[] | undefined;

export default function extract(this: LoaderContext<{ factory: string }>, text: string, map?: SourceMap): void {
  const { webpack } = this._compiler!;
  const place = Number(this.getOptions().factory);
  const code = readSyntax(webpack, this._module!, text, (syntax) => {
    const calls = findFactoryCalls(syntax);
    if (!calls[place]) throw new Error('The loaders of this file gave the worker other code than they gave the page.');
    const factory = factoryOf(calls[place]);
    const { units } = needsOf(syntax, unitsOf(syntax), factory, calls.map(factoryOf));

    const kept = [factory, ...[...units].map(({ node }) => node)].map(rangeOf);
    const places = calls.flatMap((call, index) => (kept.some((range) => contains(range, rangeOf(call))) ? [index] : []));
    this._module!.buildInfo!.factoryPlaces = places;
    return render(syntax, factory, [...units]);
  });
  // Without a map, the blanked text would pass for the source.
  const original = () => new webpack.sources.OriginalSource(text, this.resourcePath).map() as SourceMap;
  this.callback(null, code ?? text, map ?? (this.sourceMap ? original() : undefined));
}

interface Piece {
  range: Range;
  before?: string;
  after?: string;
}

function render(syntax: ModuleSyntax, factory: Node, units: Unit[]): string {
  const pieces = [...factoryPieces(factory), ...units.map(unitPiece)].sort((a, b) => a.range[0] - b.range[0]);
  const directive = syntax.program.body.some((statement) => 'directive' in statement && statement.directive === 'use strict');

  let code = '';
  let position = 0;
  let after = directive ? '"use strict";' : '';
  for (const piece of pieces) {
    code += fill(syntax.text.slice(position, piece.range[0]), after, piece.before ?? '') + syntax.text.slice(...piece.range);
    position = piece.range[1];
    after = piece.after ?? '';
  }
  return `${code}${after}\nvar ${FACTORY};\nexport { ${FACTORY} as default };\n`;
}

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
  if (declaration.type === 'VariableDeclaration') return { range: rangeOf(node), before: `${declaration.kind} `, after: ';' };
  return { range: rangeOf(declaration as Node), after: ';' };
}

/** Blanks a gap between two pieces, and writes at its ends, over the blanks where there are enough. */
function fill(gap: string, first: string, last: string): string {
  const blanks = blank(gap).replace(/ +(?=[\r\n])/g, '');
  return first + blanks.replace(new RegExp(`^ {0,${first.length}}`), '').replace(new RegExp(` {0,${last.length}}$`), '') + last;
}
