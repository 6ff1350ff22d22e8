// What we know about the user's values. It is kept beside them, so that none is changed.
import type { Control, RunInContext } from './calls/call';
import type { Describe, Description, InstanceDescription } from './values/descriptions';
import type { Packet } from './values/packet';

/** Other threads reach a lent value through its box, so `release` can empty that for them all. */
export interface Box {
  value?: object;
}

export interface RegisteredClass {
  describe(instance: object, createDescribe: () => Describe): Description;
  create(description: InstanceDescription, unpackApart: (packet: Packet) => unknown): object;
}

interface Registry {
  controls: WeakMap<object, Control>;
  boxes: WeakMap<object, Box>;
  /** What `transfer` has marked. */
  transfers: WeakMap<object, Transferable[]>;
  /** The promise of the call that each iterator has come from. */
  answers: WeakMap<object, Promise<unknown>>;
  /** `registerClass` adds these three, so a page that does not use it has none of their code. */
  classesByName?: Map<string, RegisteredClass>;
  findClassOf?(instance: object): RegisteredClass | undefined;
  classesByPrototype?: WeakMap<object, RegisteredClass>;
  /** Node has this, for `AsyncLocalStorage`. */
  captureContext?(): RunInContext;
  /** Node has this, since a test may have faked the global timers. */
  nextTask?(): Promise<void>;
  /** What to do about a factory that was not bundled, where that is not to add the plugin. */
  unbundledAdvice?: string;
  /** Jest needs this in the place of `structuredClone`. */
  clone?<Value>(value: Value, transfer?: Transferable[]): Value;
}

export const globals = globalThis as Record<PropertyKey, unknown>;

// The registry is global, because a program may hold both the CommonJS and the ES module build.
export const registry = (globals[Symbol.for('worker-webpack-plugin/3')] ??= {
  controls: new WeakMap(),
  boxes: new WeakMap(),
  transfers: new WeakMap(),
  answers: new WeakMap(),
}) as Registry;

export const { controls, boxes, transfers, answers } = registry;
