// The reasons why a factory cannot move into a worker.
import type { Variable } from 'eslint-scope';
import type { Node } from 'estree';
import { isWithin, nodeOf, type ModuleSyntax } from '../syntax/module-syntax';
import { throughConstants } from '../syntax/origin';
import type { Needs } from './needs';
import { findOuterThis, isOuterThisAlias } from './outer-this';
import { withinAny, type TopLevel } from './top-level';
import { eagerNodes, isRemovable, isTemporary, type Unit } from './units';

export interface Obstacle {
  node: Node;
  message: string;
}

const CURE = 'Pass its value instead: spawn((value) => …, { args: [value] }).';

/** The first of them. */
export function findObstacle(
  topLevel: TopLevel,
  factory: Node,
  needs: Needs,
): Obstacle | undefined {
  const { syntax } = topLevel;
  return (
    findNonFunction(syntax, factory) ??
    findCapture(syntax, factory) ??
    findReassignments(topLevel, needs).find(({ variable }) =>
      needs.direct.has(topLevel.declarationsOf(variable)[0]!),
    ) ??
    findPageOnlyCode(syntax, [...needs.direct], factory)
  );
}

function findNonFunction(syntax: ModuleSyntax, factory: Node): Obstacle | undefined {
  const { type } = throughConstants(syntax, factory);
  if (
    !/^(Literal|TemplateLiteral|SpreadElement|(Object|Array|Import|Await|Class|New)Expression)$/.test(
      type,
    )
  )
    return undefined;
  return {
    node: factory,
    message:
      "The first argument of spawn and pool must be a function, such as () => import('./file').",
  };
}

function findCapture(syntax: ModuleSyntax, factory: Node): Obstacle | undefined {
  const captured = (node: Node, name: string, what: string) => ({
    node,
    message: `This function runs in a worker, so it cannot use \`${name}\`, which ${what}. ${CURE}`,
  });
  const outerThis = findOuterThis(syntax, factory);
  if (outerThis) return captured(outerThis, 'this', 'belongs to the code around it');

  for (const reference of syntax.referencesIn(factory)) {
    const variable = reference.resolved;
    if (!variable || isWithin(factory, variable.scope.block)) continue;
    if (isOuterThisAlias(syntax, nodeOf(reference), factory)) continue;
    if (variable.scope !== syntax.topScope)
      return captured(nodeOf(reference), variable.name, 'is a variable of the code around it');
  }
  return undefined;
}

/** The variables that the page assigns in code that the worker does not run along with it. */
export function findReassignments(
  topLevel: TopLevel,
  { units, setUp, variables }: Needs,
): (Obstacle & { variable: Variable })[] {
  const { syntax, factories } = topLevel;
  const isInFactory = withinAny(factories);
  const pagesOwn = topLevel.units.filter((unit) => !setUp.has(unit) && !isRemovable(syntax, unit));
  const usedByPage = topLevel.usedFrom(
    pagesOwn.filter((unit) => !units.has(unit) || unit.statement.type.startsWith('Export')),
    factories,
  );

  return [...variables].flatMap(([variable, use]) => {
    if (isTemporary(variable)) return [];
    const declarations = new Set(topLevel.declarationsOf(variable));
    const write = variable.references.find((reference) => {
      if (!reference.isWrite() || isInFactory(nodeOf(reference))) return false;
      const unit = topLevel.unitAround(nodeOf(reference));
      // Decorated classes and transpilers' helpers assign to their own names.
      return (
        !declarations.has(unit) && !setUp.has(unit) && (usedByPage.has(unit) || !units.has(unit))
      );
    });
    if (!write) return [];
    const { line } = syntax.locate(nodeOf(write)).start;
    const message =
      `This function runs in a worker with a copy of \`${variable.name}\`, so it would not see ` +
      `the value that the page assigns on line ${line}. ${CURE}`;
    return [{ node: use, message, variable }];
  });
}

/** Copied code that would throw as the worker starts, or start the worker again from within. */
function findPageOnlyCode(
  syntax: ModuleSyntax,
  units: Unit[],
  factory: Node,
): Obstacle | undefined {
  for (const { node, declares } of units) {
    const name = declares[0]?.name;
    const eager = eagerNodes(node);
    if (eager.includes(factory)) {
      const message =
        `This function needs \`${name}\`, which starts this very worker, so each would start ` +
        `another. ${CURE}`;
      return { node: factory, message };
    }
    const isGuarded = eager.some(
      (part) => part.type === 'UnaryExpression' && part.operator === 'typeof',
    );
    const pageOnly = eager.find(
      (part) =>
        part.type === 'Identifier' &&
        /^(window|document|localStorage|sessionStorage)$/.test(part.name) &&
        syntax.isGlobal(part),
    );
    if (pageOnly && !isGuarded) {
      const message =
        `A worker needs \`${name}\`, which is made from \`${syntax.textOf(pageOnly)}\`, and ` +
        `workers do not have that. ${CURE}`;
      return { node: pageOnly, message };
    }
  }
  return undefined;
}
