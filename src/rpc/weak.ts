export interface Weak<Value> {
  deref(): Value | undefined;
}

/** `WeakRef` is newer than ES2020. Without it, the value is kept. */
export const holdWeakly = <Value extends object>(value: Value): Weak<Value> =>
  globalThis.WeakRef ? new WeakRef(value) : { deref: () => value };
