import { byReference, registerClass } from 'worker-webpack-plugin/rpc';
import { Line, NotFound, Point } from './types.js';

class Table {
  #rows = [];

  insert(row) {
    return this.#rows.push(row);
  }
}
class OnlyHere {}
registerClass('OnlyHere', OnlyHere);

export * as math from './math.js';
export const text = {
  cases: {
    mark: '!',
    upper(word) {
      return word.toUpperCase() + this.mark;
    },
  },
  table: new Table(),
};
export const open = () => byReference(new Table());
export const isMine = ({ table }) => table instanceof Table;
export const use = (listener) => listener.hear(2);
export const echo = (value) => value;
export const stretch = (line) =>
  new Line(...line.ends.map((end) => (end instanceof Point ? end.twice() : end)));
export const find = () => Promise.reject(Object.assign(new NotFound('no'), { code: 404 }));
export const onlyHere = () => new OnlyHere();
export const counter = () => ({
  count: 0,
  bump() {
    return ++this.count;
  },
});
export const yearOf = (match) => match.groups.year;
export const keys = (list) => Object.keys(list);
export { deep } from './deep.js';
export const take = () => 'taken';
export const failOddly = () =>
  Promise.reject(
    Object.assign(new RangeError('odd', { cause: new Error('why') }), {
      cache: new WeakMap(),
      hooks: { retry: () => 'again' },
    }),
  );
export const rows = () => ({
  rows: (async function* () {
    yield* [1, 2];
  })(),
});
export const after = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));
