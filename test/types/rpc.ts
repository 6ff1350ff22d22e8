import {
  broadcast,
  byReference,
  pool,
  registerClass,
  shutDown,
  spawn,
  status,
  transfer,
  withOptions,
  WorkerStartError,
} from 'worker-webpack-plugin/rpc';
import { typeOf } from './type-of';

interface Tree {
  children: Tree[];
  made: Date;
}

declare const jobs: {
  version: string;
  add(a: number, b?: number): number;
  load(): Promise<Tree>;
  clear(): void;
  parse(text: string): unknown;
  lines(): AsyncGenerator<string>;
  download(): ReadableStream<Uint8Array>;
  counter(): () => number;
  handle(): { id: number; close(): boolean };
  ask(
    question: (text: string) => Promise<number>,
    options: { onDone(): void; signal: AbortSignal },
  ): void;
  fill(buffer: ArrayBuffer): Uint8Array;
};

const api = spawn(async () => jobs);

typeOf(api.add(1)).is<Promise<number>>();
typeOf(api.load()).is<Promise<Tree>>();
typeOf(api.clear()).is<Promise<void>>();
typeOf(api.parse('')).is<Promise<unknown>>();
typeOf(api.lines()).is<AsyncIterable<string>>();
typeOf(api.download()).is<Promise<ReadableStream<Uint8Array>>>();
typeOf((await api.counter())()).is<Promise<number>>();
typeOf((await api.handle()).close()).is<Promise<boolean>>();
typeOf(api.fill(transfer(new ArrayBuffer(1), []))).is<Promise<Uint8Array>>();
typeOf(withOptions(api, { timeout: 1 }).add(1)).is<Promise<number>>();
typeOf(broadcast(pool(() => jobs, { size: 2 })).add(1)).is<Promise<number[]>>();

await api.ask(async (text) => text.length, { onDone: () => 1, signal: AbortSignal.abort() });
await using scaler = spawn((factor: number) => ({ scale: (n: number) => n * factor }), {
  args: [2],
});
typeOf(scaler.scale(1)).is<Promise<number>>();

// @ts-expect-error: not a function, so absent
void api.version;
// @ts-expect-error: a wrong argument
api.add('1');
// @ts-expect-error: a callback with a wrong result
api.ask(async () => 'text', { onDone() {}, signal: AbortSignal.abort() });
// @ts-expect-error: the factory needs `args`
spawn((factor: number) => factor);
// @ts-expect-error: `args` of a wrong type
spawn((factor: number) => factor, { args: ['2'] });
// @ts-expect-error: a pool cannot be shared
pool(() => jobs, { shared: true });

class Table {
  #rows: string[] = [];
  insert(row: string) {
    return this.#rows.push(row);
  }
}
const store = pool(
  () => ({
    open: () => byReference(new Table()),
    openBoth: () => ({ tables: [byReference(new Table())] }),
    copy: (table: Table) => table.insert(''),
    text: { cases: { upper: (text: string) => text.toUpperCase() }, version: 1 },
    made: new Date(),
  }),
  { minSize: 1, hot: (remote) => remote.text.cases.upper('restored') },
);
const table = await store.open();
typeOf(table.insert('a')).is<Promise<number>>();
typeOf((await store.openBoth()).tables[0]!.insert('a')).is<Promise<number>>();
typeOf(store.copy(table)).is<Promise<number>>();
typeOf(store.text.cases.upper('a')).is<Promise<string>>();
typeOf(broadcast(store).text.cases.upper('a')).is<Promise<string[]>>();
typeOf(withOptions(store, { priority: 1 }).open).is<typeof store.open>();
typeOf(status(store).queued).is<number>();
typeOf(shutDown(store)).is<Promise<void>>();
registerClass('Table', Table, {
  toData: (each) => [each.insert('')],
  fromData: ([size]) => (size ? new Table() : new Table()),
});

// @ts-expect-error: not a function, in a namespace
void store.text.version;
// @ts-expect-error: a Date is no namespace
void store.made;
// @ts-expect-error: a wrong argument for a reference's method
table.insert(1);
// @ts-expect-error: `fromData` must give an instance
registerClass('Table', Table, { fromData: () => 'text' });

class Point {
  x = 1;
  scale(by: number): Point {
    return Object.assign(new Point(), { x: this.x * by });
  }
}
interface Sorting {
  rank: (text: string) => number;
}
declare const picky: {
  filter(items: number[], isWanted: (item: number) => boolean): number[];
  filterLater<Item>(items: Item[], isWanted: (item: Item) => boolean): Promise<Item[]>;
  sort(options: Sorting): Promise<void>;
  sortBy(options?: { keys: { rank(text: string): number }[] }): void;
  watch(onRow: (id: number) => void, onEnd: () => unknown): void;
  grow(shape: { points: Point[] }): number;
  letters(): Generator<string>;
  total(numbers: AsyncIterable<number>): number;
  link(url: URL): { url: URL; headers: Headers };
  counter: Table;
  kept: ReturnType<typeof byReference<Table>>;
};
const strict = spawn(() => picky);

await strict.watch(
  (id) => new Map().set(id, id),
  () => 1,
);
await strict.grow({ points: [new Point()] });
await strict.sortBy();
await strict.total([1].values());
await withOptions(strict, { timeout: null }).counter.insert('a');
typeOf(strict.kept.insert('a')).is<Promise<number>>();
typeOf(strict.letters()).is<AsyncIterable<string>>();
typeOf(strict.link(new URL(''))).is<Promise<{ url: URL; headers: Headers }>>();

// @ts-expect-error: the worker would get a promise, and keep every item
strict.filter([1], (item: number) => item > 0);
// @ts-expect-error: an async callback is no cure
strict.filter([1], async (item: number) => item > 0);
// @ts-expect-error: nor is a generic async method
strict.filterLater([1], (item: number) => item > 0);
// @ts-expect-error: the same in an interface
strict.sort({ rank: (text: string) => text.length });
// @ts-expect-error: and deeper in an optional parameter
strict.sortBy({ keys: [{ rank: (text: string) => text.length }] });

// What keeps workers healthy.
const healthy = spawn(() => ({ setRate: (rate: number) => rate }), {
  restart: true,
  startOnCall: true,
  setup: (worker) => typeOf(worker.setRate(1)).is<Promise<number>>(),
  onCall: ({ waitMs }) => typeOf(waitMs).is<number>(),
  onError(error) {
    if (error instanceof WorkerStartError) typeOf(error.didLoad).is<boolean>();
    else typeOf(error.message).is<string>();
  },
});
void shutDown(withOptions(healthy, { latest: 'interrupt' }), { timeout: 1 });
// @ts-expect-error A pool replaces its workers without being asked to.
pool(() => ({}), { restart: true });
