// What a worker's copy of a module keeps: one factory, and what goes with it.
import type { Node } from 'estree';
import { isWithin, type ModuleSyntax } from '../syntax/module-syntax';
import { firstFrom } from '../syntax/text';
import { comparableVariables } from './compared-values';
import { factoryOf, findFactoryCalls } from './factories';
import { needsOf } from './needs';
import { TopLevel } from './top-level';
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
  /** The variables whose values the worker tells the page in a development run. */
  comparedNames: string[];
}

/** Gives one for each call of `spawn` and `pool`, in source order. */
export function extractFactories(syntax: ModuleSyntax): Extraction[] {
  const calls = findFactoryCalls(syntax);
  const topLevel = new TopLevel(syntax, calls.map(factoryOf));
  const startOf = (node: Node) => node.range![0];
  const placesWithin = (outer: Node) => {
    const [first, end] = outer.range!.map((offset) => firstFrom(calls, offset, startOf));
    const places = Array.from({ length: end! - first! }, (_, index) => first! + index);
    return places.filter((place) => isWithin(outer, calls[place]!));
  };
  const placesIn = (outer: Node[]) =>
    [...new Set(outer.flatMap(placesWithin))].sort((a, b) => a - b);

  return calls.map(factoryOf).map((factory) => {
    const needs = needsOf(topLevel, factory);
    const units = [...needs.units];
    const nodes = units.map(({ node }) => node);
    const needsCopy = nodes.some((node) => isWithin(node, factory));
    const places = needsCopy
      ? [...placesIn(nodes), ...placesIn([factory])]
      : placesIn([...nodes, factory]);
    const comparedNames = comparableVariables(topLevel, needs).map(({ name }) => name);
    return { factory, units, needsCopy, places, comparedNames };
  });
}
