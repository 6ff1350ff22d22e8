// What holds for all the factories of a module.
import type { Variable } from 'eslint-scope';
import type { Node } from 'estree';
import { isWithin, nodeOf, type ModuleSyntax } from '../syntax/module-syntax';
import { firstFrom } from '../syntax/text';
import { Reach } from './reach/reach';
import { Effect } from './reach/regions';
import { isRemovable, unitAround, unitsOf, type Unit } from './units';

const STAYS_ON_PAGE = Effect.OnPlatform | Effect.OnImport | Effect.ReadsPage | Effect.Spawns;

export class TopLevel {
  readonly units: Unit[];
  readonly reach: Reach;
  /**
   * The units that act outside the module or depend on the page, and all that refer to what those
   * declare.
   */
  readonly boundToPage: Set<Unit>;

  constructor(
    readonly syntax: ModuleSyntax,
    /** In source order. One that comes along with another moves on to a worker of its own. */
    readonly factories: Node[],
  ) {
    this.units = unitsOf(syntax);
    this.reach = new Reach(
      syntax,
      this.units.map(({ node }) => node),
      factories,
    );
    this.boundToPage = new Set(
      this.units.filter(({ node }) => this.reach.effectsOf(node) & STAYS_ON_PAGE),
    );
    const followed = new Set<Variable>();
    for (const unit of this.boundToPage) {
      for (const variable of unit.declares) {
        if (followed.has(variable)) continue;
        followed.add(variable);
        const loops = new Set(this.declarationsOf(variable).filter(isLoop));
        for (const user of variable.references.map((reference) =>
          this.unitAround(nodeOf(reference)),
        )) {
          if (!loops.has(user)) this.boundToPage.add(user);
        }
      }
    }
  }

  unitAround(node: Node): Unit {
    return unitAround(this.units, node);
  }

  declarationsOf({ identifiers }: Variable): Unit[] {
    return identifiers.map((name) => this.unitAround(name));
  }

  /** The top-level variables that some code refers to, each with the place where it does. */
  *variablesIn(node: Node): Iterable<[Variable, Node]> {
    for (const reference of this.syntax.referencesIn(node)) {
      if (reference.resolved?.scope === this.syntax.topScope)
        yield [reference.resolved, nodeOf(reference)];
    }
  }

  /**
   * `roots`, and the units that declare what they refer to outside of `factories`. A statement
   * stays whole.
   */
  usedFrom(roots: Unit[], factories: Node[]): Set<Unit> {
    const isInFactory = withinAny(factories);
    const siblings = new Map<Node, Unit[]>();
    for (const unit of this.units)
      siblings
        .set(unit.statement, siblings.get(unit.statement) ?? [])
        .get(unit.statement)!
        .push(unit);
    const followed = new Set<Variable>();
    const used = new Set(roots);
    for (const { node, statement } of used) {
      for (const sibling of siblings.get(statement) ?? []) used.add(sibling);
      siblings.delete(statement);
      for (const [variable, use] of this.variablesIn(node)) {
        if (followed.has(variable) || isInFactory(use)) continue;
        followed.add(variable);
        for (const unit of this.declarationsOf(variable)) used.add(unit);
      }
    }
    return used;
  }

  /**
   * webpack would keep an unused import for its side effects, but one that only a factory uses has
   * moved with it.
   */
  statementsThatLeave(moved: Node[], copied: Set<Unit>): Node[] {
    const roots = this.units.filter((unit) => !copied.has(unit) || !isRemovable(this.syntax, unit));
    const staying = this.usedFrom(roots, moved);
    return [
      ...new Set(this.units.filter((unit) => !staying.has(unit)).map(({ statement }) => statement)),
    ];
  }
}

/**
 * `for (var i …)` declares a top-level variable, which several loops may each use for themselves.
 * Transpilers put some in a `try`.
 */
export const isLoop = ({ node }: Unit): boolean => /^(For(In|Of)?|Try)Statement$/.test(node.type);

/** `nodes` are in source order, and may lie within each other. */
export function withinAny(nodes: Node[]): (inner: Node) => boolean {
  const outermost: Node[] = [];
  for (const node of nodes)
    if (!outermost.length || !isWithin(outermost.at(-1)!, node)) outermost.push(node);
  return (inner) => {
    const before =
      outermost[firstFrom(outermost, inner.range![0] + 1, ({ range }) => range![0]) - 1];
    return before !== undefined && isWithin(before, inner);
  };
}
