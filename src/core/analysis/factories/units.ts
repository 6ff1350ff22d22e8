// Cuts a module's top level into the pieces that can be copied into a worker, or left out, one by
// one.
import type { Variable } from 'eslint-scope';
import type { Node } from 'estree';
import { isFunction, walk, type ModuleSyntax } from '../syntax/module-syntax';
import { originOf } from '../syntax/origin';
import { firstFrom } from '../syntax/text';

export interface Unit {
  /** A whole statement, or one declarator of it. */
  node: Node;
  statement: Node;
  declares: Variable[];
}

/** The nodes that run when the top level does. */
export const eagerNodes = (root: Node): Node[] => walk(root, (node) => !isFunction(node));

/**
 * Transpilers keep intermediate values in variables such as `var _a` and `var Name_1`, which carry
 * no state of the user's.
 */
export const isTemporary = ({ name, defs: [definition] }: Variable): boolean =>
  /^_|_\d+$/.test(name) &&
  definition?.type === 'Variable' &&
  definition.parent.kind === 'var' &&
  !definition.node.init;

/** In source order. */
export function unitsOf(syntax: ModuleSyntax): Unit[] {
  const units = syntax.program.body.flatMap((statement): Unit[] => {
    const declaration = ('declaration' in statement && statement.declaration) || statement;
    const nodes: Node[] =
      declaration.type === 'VariableDeclaration' ? declaration.declarations : [statement];
    return nodes.map((node) => ({ node, statement, declares: [] }));
  });
  for (const variable of syntax.topScope.variables) {
    for (const name of variable.identifiers) unitAround(units, name).declares.push(variable);
  }
  return units;
}

export const unitAround = (units: Unit[], inner: Node): Unit =>
  units[firstFrom(units, inner.range![0] + 1, ({ node }) => node.range![0]) - 1]!;

/**
 * Whether leaving the unit out of the page could go unnoticed, given that nothing there uses what
 * it declares.
 */
export function isRemovable(syntax: ModuleSyntax, { node, statement, declares }: Unit): boolean {
  if (declares.length === 0 || statement.type.startsWith('Export')) return false;
  if (node.type === 'ImportDeclaration' || node.type === 'FunctionDeclaration') return true;
  if (
    node.type === 'VariableDeclarator' &&
    node.init &&
    originOf(syntax, node.init).root === 'module'
  )
    return true;
  if (node.type !== 'VariableDeclarator' && node.type !== 'ClassDeclaration') return false;
  // Instance fields run only with the constructor.
  const eager = walk(
    node,
    (part) => !isFunction(part) && !(part.type === 'PropertyDefinition' && !part.static),
  );
  return eager.every(
    ({ type }) =>
      !/^(Call|New|Await|Assignment|Update|TaggedTemplate|Import)Expression$/.test(type),
  );
}
