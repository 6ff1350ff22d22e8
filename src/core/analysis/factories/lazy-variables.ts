// A variable that its own getter fills on first use, as in `table ??= makeTable()`. Each thread
// fills its own, so it does not matter what the page has done with it.
import type { Reference, Variable } from 'eslint-scope';
import type { Node } from 'estree';
import { isFunction, nodeOf, type ModuleSyntax } from '../syntax/module-syntax';

const writesOf = ({ references }: Variable) =>
  references.filter((each) => each.isWrite() && !each.init);

/** Gives the functions that assign a variable. */
export const fillersOf = (variable: Variable): Node[] =>
  writesOf(variable).map(({ from }) => from.variableScope.block);

export function isLazilyFilled(syntax: ModuleSyntax, variable: Variable): boolean {
  const [definition] = variable.defs;
  if (definition?.type !== 'Variable') return false;
  const { init } = definition.node;
  const startsEmpty = !init || /^(null|undefined|void 0)$/.test(syntax.textOf(init));
  const writes = writesOf(variable);
  return startsEmpty && writes.length > 0 && writes.every((write) => isFilling(syntax, write));
}

/** Whether a function looks at the variable first, and then assigns what no caller has given it. */
function isFilling(syntax: ModuleSyntax, write: Reference): boolean {
  const scope = write.from.variableScope;
  if (!isFunction(scope.block) || !write.writeExpr) return false;
  const value: Node = write.writeExpr;
  const looksFirst = write.resolved!.references.some(
    (read) =>
      read.isRead() &&
      read.from.variableScope === scope &&
      nodeOf(read).range![0] < value.range![1],
  );
  const usesParameter = syntax
    .referencesIn(value)
    .some(({ resolved }) => resolved?.scope === scope && resolved.defs[0]?.type === 'Parameter');
  return looksFirst && !usesParameter;
}
