// Works out what must go with a factory, and whether it can.
import type { Reference, Variable } from 'eslint-scope';
import type { Node } from 'estree';
import { isWithin, type ModuleSyntax } from '../syntax/module-syntax';
import { findOuterThis, isOuterThisAlias } from './outer-this';
import { eagerNodes, exportsReadBy, isRemovable, isTemporary, type Unit } from './units';

export interface Needs {
  units: Set<Unit>;
  /** The first reason why the factory cannot move. */
  obstacle?: { node: Node; message: string };
}

const CURE = 'Pass its value instead: spawn((value) => …, { args: [value] }).';
const POLYFILL = /^(core-js|regenerator-runtime)(\/|$)/;

const nodeOf = (reference: Reference) => reference.identifier as Node;

/** `factories` are all those of the module: another one that comes along moves on to a worker of its own. */
export function needsOf(syntax: ModuleSyntax, allUnits: Unit[], factory: Node, factories: Node[]): Needs {
  // Babel adds these imports for the code that it has rewritten.
  const units = new Set(
    allUnits.filter(({ node }) => node.type === 'ImportDeclaration' && POLYFILL.test(String(node.source.value))),
  );
  const variables = new Map<Variable, Node>();
  const follow = (node: Node) => {
    for (const name of exportsReadBy(syntax, node)) {
      for (const unit of allUnits) if (unit.exports.includes(name)) units.add(unit);
    }
    for (const reference of syntax.referencesIn(node)) {
      const variable = reference.resolved;
      if (variable?.scope !== syntax.topScope || variables.has(variable)) continue;
      variables.set(variable, nodeOf(reference));
      for (const unit of allUnits) {
        if (unit.declares.includes(variable) || unit.initializes.includes(variable)) units.add(unit);
      }
    }
  };
  follow(factory);
  for (const unit of units) follow(unit.node);

  const obstacle =
    findCapture(syntax, factory) ??
    findReassignment(syntax, allUnits, units, factories, variables) ??
    findPageOnlyCode(syntax, [...units], factory);
  return { units, obstacle };
}

function findCapture(syntax: ModuleSyntax, factory: Node): Needs['obstacle'] {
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

function findReassignment(
  syntax: ModuleSyntax,
  allUnits: Unit[],
  units: Set<Unit>,
  factories: Node[],
  variables: Map<Variable, Node>,
): Needs['obstacle'] {
  const onPage = unitsUsedByPage(syntax, allUnits, factories);
  for (const [variable, use] of variables) {
    if (isTemporary(variable)) continue;
    const write = variable.references.find((reference) => {
      if (!reference.isWrite() || factories.some((factory) => isWithin(factory, nodeOf(reference)))) return false;
      const unit = allUnits.find(({ node }) => isWithin(node, nodeOf(reference)))!;
      // Enums, decorated classes and transpilers' helpers assign to their own names.
      const isSetUp = unit.declares.includes(variable) || unit.initializes.includes(variable);
      return !isSetUp && (onPage.has(unit) || !units.has(unit));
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
function findPageOnlyCode(syntax: ModuleSyntax, units: Unit[], factory: Node): Needs['obstacle'] {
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

/** webpack would keep an unused import for its side effects, but one that only a factory uses has moved with it. */
export function statementsThatLeave(syntax: ModuleSyntax, units: Unit[], moved: Map<Node, Needs>): Node[] {
  const copied = new Set([...moved.values()].flatMap((needs) => [...needs.units]));
  const mustStay = new Set(units.filter((unit) => !copied.has(unit)).map(({ statement }) => statement));
  const staying = unitsUsedByPage(syntax, units, [...moved.keys()], mustStay);
  return [...new Set(units.filter((unit) => !staying.has(unit)).map(({ statement }) => statement))];
}

/** The units that the page still runs or refers to, once the factories have left it. A statement stays whole. */
function unitsUsedByPage(syntax: ModuleSyntax, units: Unit[], factories: Node[], mustStay?: Set<Node>): Set<Unit> {
  const used = new Set(units.filter((unit) => mustStay?.has(unit.statement) || !isRemovable(syntax, unit)));
  for (const { node, statement } of used) {
    const outsideFactories = syntax
      .referencesIn(node)
      .filter((reference) => !factories.some((factory) => isWithin(factory, nodeOf(reference))));
    const named = new Set(outsideFactories.map(({ resolved }) => resolved));
    for (const unit of units) {
      if (unit.statement === statement || unit.declares.some((variable) => named.has(variable))) used.add(unit);
    }
  }
  return used;
}
