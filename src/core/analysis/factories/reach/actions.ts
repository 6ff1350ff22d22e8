// Actions, and what running one may do beyond the module. reach.ts has the model.

/** Code that runs as a whole: a top-level piece, a function's body, or a step between those. */
export class Action {
  /** What it does, as `Effect` bits. */
  effects = 0;
  /** The actions that run it. */
  readonly callers: Action[] = [];
  /** The actions that hand it to code outside the module, which may run it as a callback. */
  readonly givers: Action[] = [];
  /** The same as `effects`, if all the callbacks that it hands out are run. */
  effectsWithCallbacks = 0;
}

export const enum Effect {
  /** It calls or changes a global that is not the language's, even if only to read from it. */
  UsesPlatform = 1,
  /** It does so in a way that the world may notice, as by `fetch` or by setting a global. */
  ActsOnPlatform = 2,
  /** It changes an import, or calls one for the sake of what that does. */
  ActsOnImport = 4,
  /** It reads something that a worker lacks, or has another of. */
  ReadsPage = 8,
  Logs = 16,
  Spawns = 32,
}

export const CHANGES_PLATFORM = Effect.UsesPlatform | Effect.ActsOnPlatform;

export interface FunctionBody {
  /** Every call of the function runs this. */
  always: Action;
  /**
   * A call that drops the function's result runs this too. In `() => configure()`, it is what takes
   * `configure` to be called for its effect.
   */
  whenDropped: Action;
}

/** An action does all that those do which it runs. Each is visited once for each kind of effect. */
export function spreadEffects(actions: Action[]): void {
  for (const action of actions) action.effectsWithCallbacks = action.effects;
  spread(actions, 'effects', ({ callers }) => callers);
  spread(actions, 'effectsWithCallbacks', ({ callers, givers }) => [...callers, ...givers]);
}

function spread(
  actions: Action[],
  effects: 'effects' | 'effectsWithCallbacks',
  runnersOf: (action: Action) => Action[],
): void {
  const stack = actions.filter((action) => action[effects] !== 0);
  for (let action = stack.pop(); action; action = stack.pop()) {
    for (const runner of runnersOf(action)) {
      if ((runner[effects] | action[effects]) === runner[effects]) continue;
      runner[effects] |= action[effects];
      stack.push(runner);
    }
  }
}
