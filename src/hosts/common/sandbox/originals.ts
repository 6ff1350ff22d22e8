// The environment's globals, as they are before any code of the project has run.
export const describeGlobal = (name: string): PropertyDescriptor | undefined =>
  Object.getOwnPropertyDescriptor(globalThis, name);

/** Some releases of Node list only the enumerable globals of a sandbox. */
export const ORIGINALS = new Map(
  Object.getOwnPropertyNames(globalThis).map((name) => [name, describeGlobal(name)!]),
);
