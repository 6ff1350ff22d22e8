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
  ask(question: (text: string) => number, options: { onDone(): void; signal: AbortSignal }): void;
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
