import { pool, spawn as start } from 'worker-webpack-plugin/rpc';
import { double } from './heavy';
import { note } from './light';

document.title = note;
const STEP = 1,
  body = document.body;
export const bump = (n) => n + STEP;
function bumpAndDouble(n) {
  return [n].map(bump).map(double)[0];
}

const tally = start(
  async (from) => {
    class Tally {
      total = from;
      add(...numbers) {
        for (const n of numbers) this.total += bumpAndDouble(n);
        return this.total;
      }
    }
    return new Tally();
  },
  { args: [30] },
);

async function named() {
  return { where: () => typeof document };
}

let calls = 0;
const counter = () => start(() => ({ next: () => ++calls }));
const [first, second] = [counter(), counter()];

const letters = new Map();
letters.set('a', 'b');
class Point {
  static origin = 7;
}
const squares = [];
for (let n = 0; n < 4; n++) squares[n] = n * n;

function summer() {
  return { sum: async (n) => n && n + (await start(summer).sum(n - 1)) };
}
const countDown = () =>
  start(() => ({ from: async (n) => (n ? [n].concat(await countDown().from(n - 1)) : []) }));

const answers = {
  tally: tally.add(1, 3),
  named: pool(named).where(),
  store: start(async () => new (await import('./store')).default()).read(),
  state: Promise.all([first.next(), first.next(), second.next()]),
  setUp: start(() => ({ read: () => [letters.get('a'), Point.origin, squares[3]] })).read(),
  nested: start(() => ({ ask: () => start(() => ({ say: () => 'inner' })).say() })).ask(),
  itself: Promise.all([start(summer).sum(3), countDown().from(2)]),
  page: body && bump(1),
};
window.result = Promise.all(
  Object.entries(answers).map(async ([name, answer]) => [name, await answer]),
).then(Object.fromEntries);
