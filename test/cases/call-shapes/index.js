import { fromStrictModule } from './strict.mjs';

const FOLDER = './';
const url = `${FOLDER}a.js`;
const options = { type: 'module', name: 'two' };
const either = Date.now() < 0 ? './a.js' : './b.js';
const pick = (first) => new Worker(first ? './a.js' : './b.js', { type: 'module' });
const named = (rest) => new Worker('./a.js', { type: 'module', ...rest });
const { Worker: Aliased } = self;

window.result = Promise.all(
  [
    new Worker('./a.js', { type: 'module' }),
    new Worker('./a' + '.js', { name: 'one', type: 'module' }),
    new Worker(url, options),
    named({ name: 'three' }),
    new Worker(url, { ...options, name: 'four' }),
    new Worker(either, { type: 'module' }),
    pick(true),
    pick(false),
    new window.Worker('a.js', { type: 'module' }),
    new globalThis.Worker('./a', { type: 'module' }),
    new Aliased('./a.js', { type: 'module' }),
    new Worker(DEFINED_URL, { type: 'module' }),
    fromStrictModule(),
    require('./common.cjs')(),
    new Worker('kit/worker', { type: 'module' }),
    new Worker(Date.now() > 0 ? './a.js' : '/served/elsewhere.js', { type: 'module' }),
    new Worker(process.env.NODE_ENV === 'test' ? './never-resolved.js' : './a.js', {
      type: 'module',
    }),
  ].map(reply),
);
