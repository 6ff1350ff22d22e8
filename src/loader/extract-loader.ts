// Turns a module into one that exports one of its factories. Everything else is blanked out in place, so each line and
// column stays where it was, and the source map that came with the module still holds.
import type { Node } from 'estree';
import type { LoaderContext, NormalModule } from 'webpack';
import { NAME } from '../support/constants';
import { loaderWithOptions } from './loader-chain';
import { isWithin, nodeOf, rangeOf, readSyntax, type ModuleSyntax } from '../analysis/syntax/module-syntax';
import { blank } from '../analysis/syntax/text';
import type { Range } from '../webpack/types';
import { factoryOf, findFactoryCalls, soleImport } from '../analysis/factories/factories';
import { needsOf } from '../analysis/factories/needs';
import { isOuterThisAlias } from '../analysis/factories/outer-this';
import { unitsOf, type Unit } from '../analysis/factories/units';

const FACTORY = '__factory__';
type SourceMap = Parameters<LoaderContext<unknown>['callback']>[2];

export const extractLoader = (factory: number): string => loaderWithOptions(__filename, { factory: String(factory) });
export const isExtractLoader = (path: string): boolean => path === __filename;

/** For the calls that are left in an extracted module, their places in the whole one. */
export const originalPlaces = (module: NormalModule): number[] | undefined =>
  module.buildInfo!.factoryPlaces as number[] | undefined;

export default function extract(this: LoaderContext<{ factory: string }>, text: string, map?: SourceMap): void {
  const { webpack } = this._compiler!;
  const place = Number(this.getOptions().factory);
  const code = readSyntax(webpack, this._module!, text, (syntax) => {
    const calls = findFactoryCalls(syntax);
    if (!calls[place]) throw new Error('The loaders of this file gave the worker other code than they gave the page.');
    const factory = factoryOf(calls[place]);
    const { units } = needsOf({ syntax, units: unitsOf(syntax) }, factory);

    const callsIn = (nodes: Node[]) =>
      calls.flatMap((call, index) => (nodes.some((node) => isWithin(node, call)) ? [index] : []));
    const nodes = [...units].map(({ node }) => node);
    // A worker that can start itself keeps the factory where it is, for that call, and gets a copy at the end.
    const needsCopy = nodes.some((node) => isWithin(node, factory));
    this._module!.buildInfo!.factoryPlaces = needsCopy
      ? [...callsIn(nodes), ...callsIn([factory])]
      : callsIn([...nodes, factory]);
    locateEagerImport(this, syntax, factory);
    return render(syntax, factory, [...units], needsCopy);
  });
  // Without a map, the blanked text would pass for the source.
  const original = () => new webpack.sources.OriginalSource(text, this.resourcePath).map() as SourceMap;
  this.callback(null, code ?? text, map ?? (this.sourceMap ? original() : undefined));
}

/** Some releases of webpack give an eager import no location, and a typo in it would be told without a line. */
function locateEagerImport(loader: LoaderContext<unknown>, syntax: ModuleSyntax, factory: Node): void {
  const imported = soleImport(factory);
  if (!imported) return;
  const [extracted, loc] = [loader._module!, syntax.locate(imported)];
  loader._compilation!.hooks.succeedModule.tap(NAME, (module) => {
    if (module !== extracted) return;
    for (const dependency of module.dependencies) if (dependency.type === 'import() eager') dependency.loc = loc;
  });
}

interface Piece {
  range: Range;
  before?: string;
  after?: string;
}

function render(syntax: ModuleSyntax, factory: Node, units: Unit[], needsCopy: boolean): string {
  const pieces = [...(needsCopy ? [] : factoryPieces(factory)), ...units.map(unitPiece)].sort(
    (a, b) => a.range[0] - b.range[0],
  );
  // The worker's copy of a CommonJS module has its own `exports`, which only it reads.
  const usesExports = syntax.references.some(({ identifier, resolved }) => identifier.name === 'exports' && !resolved);

  let code = '';
  let position = 0;
  let after = usesExports ? 'var exports = {};' : '';
  for (const piece of pieces) {
    code +=
      fill(syntax.text.slice(position, piece.range[0]), after, piece.before ?? '') + syntax.text.slice(...piece.range);
    position = piece.range[1];
    after = piece.after ?? '';
  }
  const copy = needsCopy ? ` = (${syntax.textOf(factory)})` : '';
  // Named, but never used.
  const aliasesOfThis = syntax
    .referencesIn(factory)
    .filter((reference) => isOuterThisAlias(syntax, nodeOf(reference), factory));
  const declared = [FACTORY + copy, ...new Set(aliasesOfThis.map(({ identifier }) => identifier.name))];
  return `${code}${after}\nvar ${declared.join(', ')};\nexport { ${FACTORY} as default };\n`;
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
  if (declaration.type === 'VariableDeclaration')
    return { range: rangeOf(node), before: `${declaration.kind} `, after: ';' };
  return { range: rangeOf(declaration as Node), after: ';' };
}

/** Blanks a gap between two pieces, and writes at its ends, over the blanks where there are enough. */
function fill(gap: string, first: string, last: string): string {
  const blanks = blank(gap).replace(/ +(?=[\r\n])/g, '');
  return (
    first +
    blanks.replace(new RegExp(`^ {0,${first.length}}`), '').replace(new RegExp(` {0,${last.length}}$`), '') +
    last
  );
}
