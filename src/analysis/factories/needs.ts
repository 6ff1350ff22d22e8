// Works out what must go with a factory, and what the page can then do without.
import type { Variable } from 'eslint-scope';
import type { Node } from 'estree';
import { isWithin, nodeOf, type ModuleSyntax } from '../syntax/module-syntax';
import { exportsReadBy, isRemovable, unitsOf, type Unit } from './units';

/** What holds for all the factories of a module. */
export interface TopLevel {
  syntax: ModuleSyntax;
  units: Unit[];
  /** One that comes along with another moves on to a worker of its own. */
  factories: Node[];
  usedByPage: Set<Unit>;
}

export interface Needs {
  units: Set<Unit>;
  /** The top-level variables, each with its first use. */
  variables: Map<Variable, Node>;
}

const POLYFILL = /^(core-js|regenerator-runtime)(\/|$)/;

export function readTopLevel(syntax: ModuleSyntax, factories: Node[]): TopLevel {
  const units = unitsOf(syntax);
  return { syntax, units, factories, usedByPage: unitsUsedByPage(syntax, units, factories) };
}

export function needsOf({ syntax, units: allUnits }: Pick<TopLevel, 'syntax' | 'units'>, factory: Node): Needs {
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
  return { units, variables };
}

/** webpack would keep an unused import for its side effects, but one that only a factory uses has moved with it. */
export function statementsThatLeave({ syntax, units }: TopLevel, moved: Map<Node, Needs>): Node[] {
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
