// What the walk over a module collects, and how actions are linked to the functions that they call.
import type { Node } from 'estree';
import { Action, type FunctionBody } from './actions';
import { entryOf, Region } from './regions';

export interface Write {
  action: Action;
  region: Region;
  isCertain: boolean;
}

/** A place where the code names a cell. */
export interface Use {
  offset: number;
  cell: Region;
}

interface CallFact {
  caller: Action;
  callee: Region;
  droppedBy?: Action;
}

export class Facts {
  /** The actions of each function, by its node. */
  readonly bodies = new Map<Node, FunctionBody>();
  readonly writes: Write[] = [];
  readonly uses: Use[] = [];
  readonly #calls: CallFact[] = [];
  readonly #callbacks: CallFact[] = [];
  readonly #methods = new Map<string, Region[]>();
  readonly #outerCells = new Map<string, Region>();

  /** Gives the cell that stands for some state outside the module. */
  cellOf(kind: 'global' | 'import' | 'export', name: string): Region {
    return entryOf(this.#outerCells, `${kind} ${name}`);
  }

  write(action: Action, region: Region, isCertain = true): void {
    this.writes.push({ action, region, isCertain });
  }

  /** `droppedBy` is the action that has no use for the result, if there is one. */
  call(caller: Action, callee: Region, droppedBy?: Action): void {
    this.#calls.push({ caller, callee, droppedBy });
  }

  /** The same for a function that is handed to code outside the module. */
  callBack(caller: Action, callee: Region, droppedBy?: Action): void {
    this.#callbacks.push({ caller, callee, droppedBy });
  }

  addMethod(name: string, method: Region): void {
    if (!this.#methods.has(name)) this.#methods.set(name, []);
    this.#methods.get(name)!.push(method);
  }

  hasMethod(name: string): boolean {
    return this.#methods.has(name);
  }

  /** Gives all the module's methods of one name as one, for a call whose object tells nothing. */
  namesakes(name: string): Region | undefined {
    const all = this.#methods.get(name);
    for (const other of all?.splice(1) ?? []) all![0]!.merge(other);
    return all?.[0];
  }

  /** Tells each function its callers. No regions may be merged after this. */
  link(): void {
    const always = createSteps('always');
    const whenDropped = createSteps('whenDropped');
    for (const { caller, callee, droppedBy } of this.#calls) {
      always(callee).callers.push(caller);
      if (droppedBy) whenDropped(callee).callers.push(droppedBy);
    }
    for (const { caller, callee, droppedBy } of this.#callbacks) {
      always(callee).givers.push(caller);
      if (droppedBy) whenDropped(callee).givers.push(droppedBy);
    }
  }
}

/**
 * A step is an action between all the callers of a region and all its functions. It keeps the links
 * linear, however many there are of both.
 */
function createSteps(part: keyof FunctionBody): (callee: Region) => Action {
  const steps = new Map<Region, Action>();
  return ({ root }) => {
    if (!steps.has(root)) {
      const step = new Action();
      steps.set(root, step);
      for (const body of root.bodies) body[part].callers.push(step);
    }
    return steps.get(root)!;
  };
}
