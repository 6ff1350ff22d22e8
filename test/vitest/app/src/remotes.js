import { pool, spawn } from 'worker-webpack-plugin/rpc';
import { half } from './half';

export const jobs = spawn(() => import('./jobs'));
export const startPool = () => pool(() => import('./jobs'), { size: 2 });

function neverCalled() {
  return 'dead in a helper';
}

export const maths = spawn(() => ({
  quarter(n) {
    return half(half(n));
  },
  unused() {
    return neverCalled();
  },
}));
