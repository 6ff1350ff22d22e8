/**
 * Higher priorities leave first, and equal ones in the order that they came. Each operation costs
 * O(log n).
 */
export class Queue<Item> {
  /** A binary heap: no entry leaves before its parent. */
  private readonly heap: Entry<Item>[] = [];
  private added = 0;

  get size(): number {
    return this.heap.length;
  }

  /** Gives what `remove` takes. */
  add(item: Item, priority = 0): Entry<Item> {
    const entry = { item, priority, order: this.added++, index: this.heap.length };
    this.heap.push(entry);
    this.settle(entry);
    return entry;
  }

  take(): Item | undefined {
    const [first] = this.heap;
    if (first) this.remove(first);
    return first?.item;
  }

  /** An entry that has left already is ignored. */
  remove(entry: Entry<Item>): void {
    if (this.heap[entry.index] !== entry) return;
    const last = this.heap.pop()!;
    if (last === entry) return;
    this.heap[(last.index = entry.index)] = last;
    this.settle(last);
  }

  /** Moves an entry up or down to its place. */
  private settle(entry: Entry<Item>): void {
    const { heap } = this;
    for (;;) {
      const parent = heap[(entry.index - 1) >> 1];
      const [left, right] = [heap[2 * entry.index + 1], heap[2 * entry.index + 2]];
      const child = right && precedes(right, left!) ? right : left;
      const other =
        parent && precedes(entry, parent) ? parent : child && precedes(child, entry) && child;
      if (!other) return;
      const { index } = entry;
      heap[(entry.index = other.index)] = entry;
      heap[(other.index = index)] = other;
    }
  }
}

export interface Entry<Item> {
  item: Item;
  priority: number;
  order: number;
  index: number;
}

const precedes = <Item>(a: Entry<Item>, b: Entry<Item>) =>
  a.priority === b.priority ? a.order < b.order : a.priority > b.priority;
