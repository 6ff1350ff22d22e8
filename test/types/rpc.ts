import { broadcast, pool, spawn, transfer, withOptions } from 'worker-webpack-plugin/rpc';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...proof: Same<Actual, Expected> extends true ? [] : [never]): void;
};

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
await using scaler = spawn((factor: number) => ({ scale: (n: number) => n * factor }), { args: [2] });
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
