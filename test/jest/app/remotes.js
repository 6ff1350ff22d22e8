import { pool, spawn } from 'worker-webpack-plugin/rpc';
import { double } from './double';

const table = new Map();
table.set('two', 2);

export const inPlace = (options) =>
  spawn(() => {
    let calls = 0;
    return {
      count: () => [++calls, typeof document],
      lookUp: (key) => double(table.get(key)),
      fail() {
        throw new TypeError('thrown in a factory');
      },
    };
  }, options);

export const many = () => pool(() => import('./double'), { size: 2 });
