// Answers, for a module's top-level code: what does each piece do beyond the module, and which
// pieces can change what some other code reads?
import type { Node } from 'estree';
import { rangeOf, type ModuleSyntax } from '../../syntax/module-syntax';
import { firstFrom } from '../../syntax/text';
import { Flow } from './flow';
import type { Action, Region } from './regions';

/** `own`: by code that the module holds. `handed`: by giving it to code that we cannot see. */
export type Change = 'own' | 'handed';

export class Reach {
  readonly #actionOf = new Map<Node, Action>();
  readonly #pieceOf = new Map<Action, Node>();
  readonly #writersOf = new Map<Region, Action[]>();
  readonly #uses: Flow['uses'];

  constructor(syntax: ModuleSyntax, pieces: Node[], factories: Node[]) {
    const flow = new Flow(syntax, new Set(factories));
    for (const piece of pieces) {
      const action = flow.walkTopLevel(piece);
      this.#actionOf.set(piece, action);
      this.#pieceOf.set(action, piece);
    }
    flow.finish();
    this.#uses = flow.uses.sort(([a], [b]) => a - b);
    for (const [action, { root }] of flow.facts.writes) {
      if (!this.#writersOf.has(root)) this.#writersOf.set(root, []);
      this.#writersOf.get(root)!.push(action);
    }
    spreadEffects(flow.facts.actions);
  }

  /** All that running the piece may do, as `Effect` bits. */
  effectsOf(piece: Node): number {
    return this.#actionOf.get(piece)!.effects;
  }

  /**
   * The function that it returns adds code to what is read. `onChange` hears of each piece that can
   * change any of that.
   */
  follow(onChange: (piece: Node, change: Change) => void): (reader: Node) => void {
    const read = new Set<Region>();
    const seen = { own: new Set<Action>(), handed: new Set<Action>() };

    const spreadFrom = (writers: Action[]) => {
      const stack = writers.map((action): [Action, Change] => [action, 'own']);
      for (let next = stack.pop(); next; next = stack.pop()) {
        const [action, change] = next;
        if (seen[change].has(action)) continue;
        seen[change].add(action);
        if (this.#pieceOf.has(action)) onChange(this.#pieceOf.get(action)!, change);
        for (const caller of action.callers) stack.push([caller, change]);
        for (const hander of action.handers) stack.push([hander, 'handed']);
      }
    };

    return (reader) => {
      const [first, last] = rangeOf(reader).map((offset) =>
        firstFrom(this.#uses, offset, ([start]) => start),
      );
      const stack = this.#uses.slice(first, last).map(([, cell]) => cell.root);
      for (let region = stack.pop(); region; region = stack.pop()) {
        if (read.has(region)) continue;
        read.add(region);
        spreadFrom(this.#writersOf.get(region) ?? []);
        for (const child of region.children) stack.push(child);
      }
    };
  }
}

/**
 * An action does all that those do which it runs. Each is visited at most once for each kind of
 * effect.
 */
function spreadEffects(actions: Action[]): void {
  const stack = actions.filter(({ effects }) => effects !== 0);
  for (let action = stack.pop(); action; action = stack.pop()) {
    for (const caller of action.callers) {
      if ((caller.effects | action.effects) === caller.effects) continue;
      caller.effects |= action.effects;
      stack.push(caller);
    }
  }
}
