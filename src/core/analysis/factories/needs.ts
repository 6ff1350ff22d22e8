// Works out what must go with a factory: the declarations that it reads, and the code that can
// change those.
import type { Variable } from 'eslint-scope';
import type { Node } from 'estree';
import { packageOf, requestsIn } from './bare-imports';
import { readsNothing } from './factories';
import { isLoop, type TopLevel } from './top-level';
import type { Unit } from './units';

export interface Needs {
  /** All that is copied. */
  units: Set<Unit>;
  /** The declarations that the factory itself needs, directly or through each other. */
  direct: Set<Unit>;
  /** What is copied because it changes something. */
  setUp: Set<Unit>;
  /** The top-level variables that the copy uses, each with its first use. */
  variables: Map<Variable, Node>;
}

export function needsOf(topLevel: TopLevel, factory: Node): Needs {
  const units = new Set(topLevel.polyfills);
  const variables = new Map<Variable, Node>();
  const setUp = new Set(topLevel.registrations);
  const addWriter = (piece: Node) => {
    const unit = topLevel.unitAround(piece);
    if (topLevel.canBeCopied(unit)) setUp.add(unit);
  };
  let read: ((node: Node) => void) | undefined;

  /** Adds a unit, or the factory, with the declarations that it needs. */
  const include = (first: Node) => {
    const stack = [first];
    for (let node = stack.pop(); node; node = stack.pop()) {
      read ??= topLevel.reach.follow(addWriter, { runsCallbacks: true });
      read(node);
      const unit = topLevel.unitAround(node);
      const counters = new Set(node === unit.node && isLoop(unit) ? unit.declares : []);
      for (const [variable, use] of topLevel.variablesIn(node)) {
        if (variables.has(variable) || counters.has(variable)) continue;
        variables.set(variable, use);
        for (const declaration of topLevel.declarationsOf(variable)) {
          if (!units.has(declaration)) stack.push(declaration.node);
          units.add(declaration);
        }
      }
    }
  };

  if (!readsNothing(topLevel.syntax, factory)) include(factory);
  const direct = new Set(units);
  // The set grows while it is read.
  for (const unit of setUp) {
    if (units.has(unit)) continue;
    units.add(unit);
    include(unit.node);
  }
  for (const unit of direct) setUp.delete(unit);
  for (const unit of bareImportsFor(topLevel, factory, units)) units.add(unit);
  return { units, direct, setUp, variables };
}

/** A bare import from a package, such as a locale or a plugin, sets that package up. */
function bareImportsFor(
  { syntax, bareImports }: TopLevel,
  factory: Node,
  units: Set<Unit>,
): Unit[] {
  if (bareImports.length === 0) return [];
  const code = [factory, ...[...units].map(({ node }) => node)];
  const packages = new Set(code.flatMap((node) => requestsIn(syntax, node)).map(packageOf));
  packages.delete(undefined);
  return bareImports
    .filter(({ request }) => packages.has(packageOf(request)))
    .map(({ unit }) => unit);
}
