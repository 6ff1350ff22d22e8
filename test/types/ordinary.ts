// Ordinary TypeScript must compile against a remote, and keep its meaning.
import { broadcast, byReference, pool, spawn, withOptions } from 'worker-webpack-plugin/rpc';
import { typeOf } from './type-of';

/* eslint-disable @typescript-eslint/no-explicit-any -- users write it */
type Id = string & { readonly brand: 'Id' };
type Json = null | string | number | Json[] | { [key: string]: Json };
interface Options {
  limit?: number;
  extra?: any;
  rank?(text: string): number | Promise<number>;
}
class Doc {
  private text = '';
  size() {
    return this.text.length;
  }
}
export const openDoc = () => byReference(new Doc());

declare const jobs: {
  save(row: Record<string, any>): Record<string, unknown>;
  user(id: Id): { id: Id; friends: Id[] };
  json(value: Json): Json;
  first<Item>(items: Item[]): Promise<Item>;
  map<In, Out>(items: In[], convert: (item: In) => Out): Promise<Out[]>;
  parse(text: string): object;
  parse(text: string, raw: true): string;
  load(key: 'count'): Promise<number>;
  load(key: 'name'): Promise<string>;
  maybe?(n: number): number;
  untyped: any;
  loose(value: any): any;
  fail(): never;
  search(options?: Options): Promise<boolean>;
  measure(file: File, bitmap: ImageBitmap): { box: DOMRect; pixels: ImageData; key: CryptoKey };
  folder(): FileSystemDirectoryHandle;
  memory(): WebAssembly.Memory;
  bytes(): Uint8Array;
  counts(): Map<string, Set<number>>;
  byName(): Promise<Map<string, ReturnType<typeof openDoc>>>;
  total(docs: Set<Doc>): number;
  pair(): [count: number, stop: () => boolean];
  mixed(): { extra: any; stop(): boolean } | null;
  socket: { bind(port: number): void; send(text: string): void };
};
const api = spawn(() => jobs, {
  onError: (error) => error.stack,
  onWorker: (worker: Worker) => worker.postMessage(1),
  startTimeout: 1,
  threadOptions: { stdout: true },
});

typeOf(api.save({ a: 1 })).is<Promise<Record<string, unknown>>>();
typeOf(api.user('a' as Id)).is<Promise<{ id: Id; friends: Id[] }>>();
typeOf(api.json({ a: [1] })).is<Promise<Json>>();
typeOf(api.first(['a'])).is<Promise<string>>();
typeOf(api.map([1], (n) => `${n}`)).is<Promise<string[]>>();
typeOf(api.parse('')).is<Promise<object>>();
typeOf(api.parse('', true)).is<Promise<string>>();
typeOf(api.load('count')).is<Promise<number>>();
typeOf(api.load('name')).is<Promise<string>>();
typeOf(api.maybe?.(1)).is<Promise<number> | undefined>();
typeOf(api.untyped).is<any>();
typeOf(api.loose(1)).is<Promise<any>>();
typeOf(api.fail()).is<Promise<never>>();
typeOf(api.search({ rank: async (text) => text.length })).is<Promise<boolean>>();
typeOf(api.measure).is<
  (file: File, bitmap: ImageBitmap) => Promise<{ box: DOMRect; pixels: ImageData; key: CryptoKey }>
>();
typeOf(api.folder()).is<Promise<FileSystemDirectoryHandle>>();
typeOf(api.memory()).is<Promise<WebAssembly.Memory>>();
typeOf(api.bytes()).is<Promise<Uint8Array>>();
typeOf(api.counts()).is<Promise<Map<string, Set<number>>>>();
const doc = (await api.byName()).get('a')!;
typeOf(doc.size()).is<Promise<number>>();
typeOf(api.total(new Set([doc]))).is<Promise<number>>();
typeOf((await api.pair())[1]()).is<Promise<boolean>>();
typeOf((await api.mixed())!.stop()).is<Promise<boolean>>();
typeOf(withOptions(api, { latest: true }).first([1])).is<Promise<number>>();
typeOf(api.socket.send('')).is<Promise<void>>();

await spawn((): any => ({})).anything.at.all(1);
await broadcast(pool((): any => ({}))).anything(1);

// @ts-expect-error: a plain string is no Id
api.user('a');
// @ts-expect-error: no overload takes this
api.parse('', false);
// @ts-expect-error: a remote cannot reach this member of a namespace
api.socket.bind(80);
