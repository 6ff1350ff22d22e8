/* global VERSION */
import counter from 'counter-cjs';
import { next, place } from 'counter-esm';
import { byReference } from 'worker-webpack-plugin/rpc';
import { rate } from './rates';
import { state } from './state';

export const add = (a, b) => a + b;
export const count = () => [++state.n, next(), counter.next()];
export const look = () => [typeof window, typeof document, place(), VERSION, import.meta.env.MODE];
export const title = () => document.title;
export const gross = (n) => n * rate();
export const open = () => byReference({ add });
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms, 'woken'));
export const describeFile = (file) => [file.name, file.slice(1).size];
export const exit = () => process.exit(1);
