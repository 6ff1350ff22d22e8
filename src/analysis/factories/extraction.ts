// What a worker's copy of a module keeps: one factory, and what goes with it.
import type { Node } from 'estree';
import { isWithin, type ModuleSyntax } from '../syntax/module-syntax';
import { factoryOf, findFactoryCalls } from './factories';
import { needsOf } from './needs';
import { TopLevel, withinAny } from './top-level';
import type { Unit } from './units';

export interface Extraction {
  factory: Node;
  units: Unit[];
  /**
   * A worker that can start itself keeps the factory where it is, for that call, and gets a copy at
   * the end.
   */
  needsCopy: boolean;
  /** For the calls of `spawn` and `pool` that are left, their places in the whole module. */
  places: number[];
}

export function extractFactory(syntax: ModuleSyntax, place: number): Extraction {
  const calls = findFactoryCalls(syntax);
  if (!calls[place])
    throw new Error('The loaders of this file gave the worker other code than they gave the page.');
  const factory = factoryOf(calls[place]);
  const units = [...needsOf(new TopLevel(syntax, calls.map(factoryOf)), factory).units];

  const nodes = units.map(({ node }) => node);
  const callsIn = (outer: Node[]) => {
    const isInside = withinAny(outer.toSorted((a, b) => a.range![0] - b.range![0]));
    return calls.flatMap((call, index) => (isInside(call) ? [index] : []));
  };
  const needsCopy = nodes.some((node) => isWithin(node, factory));
  const places = needsCopy
    ? [...callsIn(nodes), ...callsIn([factory])]
    : callsIn([...nodes, factory]);
  return { factory, units, needsCopy, places };
}
