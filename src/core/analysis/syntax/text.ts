export type Range = [start: number, end: number];

export const contains = ([start, end]: Range, [innerStart, innerEnd]: Range): boolean =>
  start <= innerStart && innerEnd <= end;

/** Spaces in place of the text, line breaks kept, so that all else keeps its line and column. */
export const blank = (text: string): string => text.replace(/[^\n\r\u2028\u2029]/g, ' ');

/**
 * The index of the first item that starts at `offset` or later, among items that are in source
 * order.
 */
export function firstFrom<Item>(
  items: Item[],
  offset: number,
  startOf: (item: Item) => number,
): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (startOf(items[middle]!) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The string that the code of a define stands for, if it is a plain literal. */
export const stringIn = (code: unknown): string | undefined =>
  typeof code === 'string' ? /^(["'`])([^"'`\\$]*)\1$/.exec(code)?.[2] : undefined;
