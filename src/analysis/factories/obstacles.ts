// The reasons why a factory cannot move into a worker.
import type { Node } from 'estree';
import { isWithin, nodeOf, type ModuleSyntax } from '../syntax/module-syntax';
import { throughConstants } from '../syntax/origin';
import type { Needs, TopLevel } from './needs';
import { findOuterThis, isOuterThisAlias } from './outer-this';
import { eagerNodes, isTemporary, type Unit } from './units';

export interface Obstacle {
  node: Node;
  message: string;
}

const CURE = 'Pass its value instead: spawn((value) => …, { args: [value] }).';

/** The first of them. */
export function findObstacle(topLevel: TopLevel, factory: Node, needs: Needs): Obstacle | undefined {
  const { syntax } = topLevel;
  return (
    findNonFunction(syntax, factory) ??
    findCapture(syntax, factory) ??
    findReassignment(topLevel, needs) ??
    findPageOnlyCode(syntax, [...needs.units], factory)
  );
}

function findNonFunction(syntax: ModuleSyntax, factory: Node): Obstacle | undefined {
  const { type } = throughConstants(syntax, factory);
  if (!/^(Literal|TemplateLiteral|SpreadElement|(Object|Array|Import|Await|Class|New)Expression)$/.test(type))
    return undefined;
  return {
    node: factory,
    message: "The first argument of spawn and pool must be a function, such as () => import('./file').",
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

function findReassignment(topLevel: TopLevel, { units, variables }: Needs): Obstacle | undefined {
  const { syntax, units: allUnits, factories, usedByPage } = topLevel;
  for (const [variable, use] of variables) {
    if (isTemporary(variable)) continue;
    const write = variable.references.find((reference) => {
      if (!reference.isWrite() || factories.some((factory) => isWithin(factory, nodeOf(reference)))) return false;
      const unit = allUnits.find(({ node }) => isWithin(node, nodeOf(reference)))!;
      // Enums, decorated classes and transpilers' helpers assign to their own names.
      const isSetUp = unit.declares.includes(variable) || unit.initializes.includes(variable);
      return !isSetUp && (usedByPage.has(unit) || !units.has(unit));
    });
    if (!write) continue;
    const { line } = syntax.locate(nodeOf(write)).start;
    const message =
      `This function runs in a worker with a copy of \`${variable.name}\`, so it would not see the value that the ` +
      `page assigns on line ${line}. ${CURE}`;
    return { node: use, message };
  }
  return undefined;
}

/** Copied code that would throw as the worker starts, or start the worker again from within. */
function findPageOnlyCode(syntax: ModuleSyntax, units: Unit[], factory: Node): Obstacle | undefined {
  for (const { node, declares, initializes } of units) {
    const name = [...initializes, ...declares][0]?.name;
    const eager = eagerNodes(node);
    if (eager.includes(factory)) {
      const message = `This function needs \`${name}\`, which starts this very worker, so each would start another. ${CURE}`;
      return { node: factory, message };
    }
    const isGuarded = eager.some((part) => part.type === 'UnaryExpression' && part.operator === 'typeof');
    const pageOnly = eager.find(
      (part) =>
        part.type === 'Identifier' &&
        /^(window|document|localStorage|sessionStorage)$/.test(part.name) &&
        syntax.isGlobal(part),
    );
    if (pageOnly && !isGuarded) {
      const message = `A worker needs \`${name}\`, which is made from \`${syntax.textOf(pageOnly)}\`, and workers do not have that. ${CURE}`;
      return { node: pageOnly, message };
    }
  }
  return undefined;
}
