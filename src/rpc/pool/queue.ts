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

  has(entry: Entry<Item>): boolean {
    return this.heap[entry.index] === entry;
  }

  some(test: (item: Item) => unknown): boolean {
    return this.heap.some(({ item }) => test(item));
  }

  /** An entry that has left already is ignored. */
  remove(entry: Entry<Item>): void {
    if (!this.has(entry)) return;
    const last = this.heap.pop()!;
    if (last === entry) return;
    this.put(last, entry.index);
    this.settle(last);
  }

  private put(entry: Entry<Item>, index: number): void {
    entry.index = index;
    this.heap[index] = entry;
  }

  /** Moves an entry up or down to its place. */
  private settle(entry: Entry<Item>): void {
    for (let other; (other = this.findMisplacedNeighbour(entry));) {
      const { index } = entry;
      this.put(entry, other.index);
      this.put(other, index);
    }
  }

  /** Gives the parent or the child that an entry must change places with, if there is one. */
  private findMisplacedNeighbour(entry: Entry<Item>): Entry<Item> | undefined {
    const { heap } = this;
    const parent = entry.index > 0 ? heap[Math.floor((entry.index - 1) / 2)] : undefined;
    if (parent && precedes(entry, parent)) return parent;

    const left = heap[2 * entry.index + 1];
    const right = heap[2 * entry.index + 2];
    const child = right && precedes(right, left!) ? right : left;
    return child && precedes(child, entry) ? child : undefined;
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
