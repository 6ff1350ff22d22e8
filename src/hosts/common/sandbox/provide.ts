/** Makes a global of an export of a module, which is loaded when that is first read. */
export function provide(name: string, load: () => object): void {
  Object.defineProperty(globalThis, name, {
    configurable: true,
    get: () => Reflect.get(load(), name) as unknown,
    set: (value) => Object.defineProperty(globalThis, name, { value, writable: true }),
  });
}
