// What the walk over a module collects, and how its actions are linked through the functions that
// they call.
import { Action, entryOf, Region, Trait } from './regions';

export class Facts {
  /** The bodies of all functions. */
  readonly actions: Action[] = [];
  /** Each action that changes a region by its own code. */
  readonly writes: [Action, Region][] = [];
  readonly #methods = new Map<string, Region[]>();
  readonly #sharedCells = new Map<string, Region>();
  readonly #links: (() => void)[] = [];
  readonly #steps = {
    run: new Map<Region, Action>(),
    discard: new Map<Region, Action>(),
    expose: new Map<Region, Action>(),
  };

  /**
   * A cell is a region that is changed by assigning to a name. These stand for state outside the
   * module.
   */
  cellOf(kind: 'global' | 'import' | 'export', name: string): Region {
    return entryOf(this.#sharedCells, `${kind} ${name}`);
  }

  addMethod(name: string, method: Region): void {
    if (!this.#methods.has(name)) this.#methods.set(name, []);
    this.#methods.get(name)!.push(method);
  }

  hasMethod(name: string): boolean {
    return this.#methods.has(name);
  }

  /** All the module's methods of one name as one, for a call whose object tells nothing. */
  namesakes(name: string): Region | undefined {
    const all = this.#methods.get(name);
    for (const other of all?.splice(1) ?? []) all![0]!.merge(other);
    return all?.[0];
  }

  /** `discardedIn` is the action that has no use for the result, if there is one. */
  call(caller: Action, callee: Region, discardedIn?: Action): void {
    this.#links.push(() => {
      this.#running(callee).callers.push(caller);
      if (discardedIn) this.#discarding(callee).callers.push(discardedIn);
    });
  }

  /** Code that we cannot see may call this function. */
  handFunction(caller: Action, callee: Region): void {
    this.#links.push(() => this.#running(callee).handers.push(caller));
  }

  /** Code that we cannot see may change or call this, and all that it holds. */
  handOver(caller: Action, region: Region): void {
    this.#links.push(() => this.#exposing(region).handers.push(caller));
  }

  /** To be called when no more regions will be merged. */
  link(): void {
    for (const link of this.#links.splice(0)) link();
    // The map grows while it is read.
    for (const [region, action] of this.#steps.expose) {
      if (region.has(Trait.Data)) this.writes.push([action, region]);
      this.#running(region).callers.push(action);
      for (const child of region.children) this.#exposing(child).callers.push(action);
    }
  }

  // One step for each region keeps the links linear, however many callers and functions it has.
  #step(
    kind: 'run' | 'discard' | 'expose',
    { root }: Region,
    onNew?: (step: Action) => void,
  ): Action {
    const steps = this.#steps[kind];
    if (!steps.has(root)) {
      steps.set(root, new Action());
      onNew?.(steps.get(root)!);
    }
    return steps.get(root)!;
  }

  #running(callee: Region): Action {
    return this.#step('run', callee, (step) =>
      callee.bodies.forEach(({ runs }) => runs.callers.push(step)),
    );
  }

  #discarding(callee: Region): Action {
    return this.#step('discard', callee, (step) =>
      callee.bodies.forEach(({ isDiscarded }) => isDiscarded.callers.push(step)),
    );
  }

  #exposing(region: Region): Action {
    return this.#step('expose', region);
  }
}
