import { spawn } from 'worker-webpack-plugin/rpc';
import { Multiply } from './multiply';

export const maths = spawn(async () => ({ square: (n: number) => Multiply(n, n) }));
