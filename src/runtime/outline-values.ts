type Outline = Record<string, string>;

/**
 * Only in development. For each value this gives the texts of its first parts by their paths, which
 * two threads can compare. It runs none of the user's getters.
 */
export = function outlineValues(values: Record<string, unknown>): Record<string, Outline> {
  const MOST_PARTS = 200;
  const LONGEST_TEXT = 200;
  // This is written into the user's module, which may have variables of these names.
  const { Array, ArrayBuffer, Date, JSON, Map, Object, Set, String } = globalThis;
  const shorten = (text: string) =>
    text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}… (${text.length} long)` : text;

  function describePrimitive(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(shorten(value));
    return typeof value === 'function'
      ? 'a function'
      : Object(value) === value
        ? 'an object'
        : String(value);
  }

  /** Gives an object's own text, and passes each of its first parts to `add`. */
  function open(object: object, add: (step: string, part: unknown) => void): string {
    const addField = (step: string, key: string | number) => {
      const field = Object.getOwnPropertyDescriptor(object, key);
      if (field && 'value' in field) add(step, field.value);
    };
    if (object instanceof Date) return `the date ${JSON.stringify(object)}`;

    if (object instanceof Map || object instanceof Set) {
      const isMap = object instanceof Map;
      const items = (isMap ? Map : Set).prototype.entries.call(object as never);
      for (let index = 0, item; index < MOST_PARTS && (item = items.next().value); index++) {
        if (isMap) add(`.keys()[${index}]`, item[0]);
        add(isMap ? `.get(${describePrimitive(item[0])})` : `.values()[${index}]`, item[1]);
      }
      return `a ${isMap ? 'Map' : 'Set'} of ${object.size}`;
    }

    if (Array.isArray(object) || ArrayBuffer.isView(object)) {
      const { length = 0 } = object as { length?: number };
      for (let index = 0; index < length && index < MOST_PARTS; index++)
        addField(`[${index}]`, index);
      return `an array of ${length}`;
    }

    const keys = Object.keys(object);
    keys.slice(0, MOST_PARTS).forEach((key) => addField(`.${key}`, key));
    // An instance often gains fields as it is used, so only those that both threads have count.
    const prototype = Object.getPrototypeOf(object) as object | null;
    const isPlain = !prototype || !Object.getPrototypeOf(prototype);
    return isPlain ? `{ ${shorten(keys.sort().join(', '))} }` : 'an instance';
  }

  function outline(name: string): Outline {
    const texts: Outline = Object.create(null);
    const opened = new Set<unknown>();
    const parts = [{ path: name, value: values[name] }];
    // The list grows while it is read, so the parts near the top come first.
    for (let index = 0; index < parts.length; index++) {
      const { path, value } = parts[index]!;
      const add = (step: string, part: unknown) =>
        parts.length < MOST_PARTS && parts.push({ path: path + step, value: part });
      if (typeof value !== 'object' || !value) texts[path] = describePrimitive(value);
      else if (!opened.has(value)) texts[path] = open(value, add);
      opened.add(value);
    }
    return texts;
  }

  const outlines: Record<string, Outline> = Object.create(null);
  Object.keys(values).forEach((name) => {
    try {
      outlines[name] = outline(name);
    } catch {
      // A proxy may refuse to be read, and that must not fail the module.
    }
  });
  return outlines;
};
