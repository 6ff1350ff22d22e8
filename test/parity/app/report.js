import { secret } from 'for-worker';
import { value } from './value.js';

export const report = (entry) =>
  import('./lazy.js').then(({ lazy }) => ({ entry, value, lazy, secret }));
