// What we know about the user's values. It is kept beside them, so that none is changed.
import type { Control, Path, RunInContext } from './calls/call';
import type { Checks } from './threads/development';
import type { Describe, Description, InstanceDescription } from './values/descriptions';
import type { Packet } from './values/packet';

/** Other threads reach a lent value through its box, so `release` can empty that for them all. */
export interface Box {
  value?: object;
}

export interface RegisteredClass {
  describe(instance: object): InstanceDescription;
  /** Gives the description as it is to be sent. */
  pack(description: InstanceDescription, createDescribe: () => Describe): InstanceDescription;
  create(description: InstanceDescription, unpackApart: (packet: Packet) => unknown): object;
}

/** What a snapshot has in the place of a value that travels as a description. */
class OwnStandIn {
  description!: Description;
}

/** For each borrowed function, the loan that it has come by in the running call. */
export type LoansOfCall = WeakMap<object, Control>;

interface Registry {
  controls: WeakMap<object, Control>;
  boxes: WeakMap<object, Box>;
  /** What `transfer` has marked. */
  transfers: WeakMap<object, Transferable[]>;
  /** The promise of the call that each iterator has come from. */
  answers: WeakMap<object, Promise<unknown>>;
  /** The original of each copy that has methods, which is their `this`. */
  owners: WeakMap<object, object>;
  StandIn: typeof OwnStandIn;
  /** `registerClass` adds these three, so a page that does not use it has none of their code. */
  classesByName?: Map<string, RegisteredClass>;
  findClassOf?(instance: object): RegisteredClass | undefined;
  classesByPrototype?: WeakMap<object, RegisteredClass>;
  /** Node has these two, for `AsyncLocalStorage`. */
  captureContext?(): RunInContext;
  loansOfCall?: {
    run(loans: LoansOfCall, task: () => void): void;
    getStore(): LoansOfCall | undefined;
  };
  /** Node has this, since a test may have faked the global timers. */
  nextTask?(): Promise<void>;
  /** A worker on Node has this, since it may be ended without an event. */
  beforeEnd?(cleanUp: () => Promise<unknown>): void;
  /** Only development has these. */
  checks?: Checks;
  /** Under a test runner, this gives a remote or a method on which a test can put spies. */
  allowSpies?(member: object, control: Control, path: Path): object;
  /** What to do about a factory that was not bundled, where that is not to add the plugin. */
  unbundledAdvice?: string;
  /** Jest needs this in the place of `structuredClone`. */
  clone?<Value>(value: Value, transfer?: Transferable[]): Value;
}

export const globals = globalThis as Record<PropertyKey, unknown>;

// The registry is global, because a program may hold both the CommonJS and the ES module build.
export const registry = (globals[Symbol.for('worker-webpack-plugin/5')] ??= {
  controls: new WeakMap(),
  boxes: new WeakMap(),
  transfers: new WeakMap(),
  answers: new WeakMap(),
  owners: new WeakMap(),
  StandIn: OwnStandIn,
}) as Registry;

export const { controls, boxes, transfers, answers, owners, StandIn } = registry;
