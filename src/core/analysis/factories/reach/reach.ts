// Answers two questions about a module's top-level pieces: what does each do beyond the module, and
// which of them can change what some other code reads?
//
// The model has four words.
//
// - A *region* stands for all the values that may be one and the same. When a value can flow from
//   one place to another, their regions are merged for good. That forgets direction and order, and
//   in return takes near-linear time. A region has a region for each of its fields.
// - A *cell* is the region of a name. Assigning to the name changes the cell, and the name's value
//   is a field of it.
// - An *action* is code that runs as a whole: a top-level piece, or the body of a function. It
//   knows its callers, and has effects outside the module.
// - A *write* is an action that changes a region. It is *certain* if the code plainly makes it, and
//   else only presumed, as for a method that we know nothing of.
//
// flow.ts walks the module once and collects these. A piece can then change what some code reads if
// it runs a write, directly or through calls, to a region that is reached from that code's cells.
// Code outside the module is not followed: what an import does with a value, only a run can show.
// It is taken to run a *callback* that it is given, as in `words.forEach(…)`, where that is asked.
import type { Node } from 'estree';
import { rangeOf, type ModuleSyntax } from '../../syntax/module-syntax';
import { firstFrom } from '../../syntax/text';
import { spreadEffects, type Action, type FunctionBody } from './actions';
import type { Use, Write } from './facts';
import { Flow } from './flow';
import type { Region } from './regions';

export interface FollowOptions {
  /** Whether presumed writes are passed over. */
  isCertainOnly?: boolean;
  /** Whether the callbacks that are given to code outside the module count as run. */
  runsCallbacks?: boolean;
  /** Functions whose writes do not count, nor those of what they call. */
  passedOver?: Node[];
}

export class Reach {
  readonly #actionOf = new Map<Node, Action>();
  readonly #pieceOf = new Map<Action, Node>();
  readonly #writesTo = new Map<Region, Write[]>();
  readonly #uses: Use[];
  readonly #bodyOf: Map<Node, FunctionBody>;

  constructor(syntax: ModuleSyntax, pieces: Node[], factories: Node[]) {
    const flow = new Flow(syntax, new Set(factories));
    for (const piece of pieces) {
      const action = flow.walkTopLevel(piece);
      this.#actionOf.set(piece, action);
      this.#pieceOf.set(action, piece);
    }
    flow.finish();

    const { uses, writes, bodies } = flow.facts;
    this.#bodyOf = bodies;
    this.#uses = uses.sort((a, b) => a.offset - b.offset);
    for (const write of writes) {
      const { root } = write.region;
      if (!this.#writesTo.has(root)) this.#writesTo.set(root, []);
      this.#writesTo.get(root)!.push(write);
    }
    spreadEffects([...bodies.values()].flatMap(({ always, whenDropped }) => [always, whenDropped]));
  }

  /** Gives all that running the piece may do, as `Effect` bits. */
  effectsOf(piece: Node): number {
    return this.#actionOf.get(piece)!.effects;
  }

  /** Gives what the piece's callbacks may do. */
  effectsOfCallbacksIn(piece: Node): number {
    return this.#actionOf.get(piece)!.effectsWithCallbacks;
  }

  /**
   * The function that this returns adds code to what is read. `onWriter` hears once of each piece
   * that can change any of that.
   */
  follow(onWriter: (piece: Node) => void, options: FollowOptions = {}): (reader: Node) => void {
    const { isCertainOnly, runsCallbacks, passedOver = [] } = options;
    const read = new Set<Region>();
    const bodies = passedOver.flatMap((node) => this.#bodyOf.get(node) ?? []);
    const seen = new Set(bodies.flatMap(({ always, whenDropped }) => [always, whenDropped]));

    const addWriters = (writes: Write[]) => {
      const counted = writes.filter(({ isCertain }) => isCertain || !isCertainOnly);
      const stack = counted.map(({ action }) => action);
      for (let action = stack.pop(); action; action = stack.pop()) {
        if (seen.has(action)) continue;
        seen.add(action);
        if (this.#pieceOf.has(action)) onWriter(this.#pieceOf.get(action)!);
        for (const caller of action.callers) stack.push(caller);
        if (runsCallbacks) for (const giver of action.givers) stack.push(giver);
      }
    };

    return (reader) => {
      const stack = this.#usesIn(reader).map(({ cell }) => cell.root);
      for (let region = stack.pop(); region; region = stack.pop()) {
        if (read.has(region)) continue;
        read.add(region);
        addWriters(this.#writesTo.get(region) ?? []);
        for (const child of region.children) stack.push(child);
      }
    };
  }

  #usesIn(node: Node): Use[] {
    const indexOf = (position: number) => firstFrom(this.#uses, position, ({ offset }) => offset);
    return this.#uses.slice(...rangeOf(node).map(indexOf));
  }
}
