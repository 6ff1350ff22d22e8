import { answersOf } from './answers';
import { fromStrictModule } from './strict.mjs';

const FOLDER = './';
const url = `${FOLDER}a.js`;
const options = { type: 'module', name: 'two' };
const either = Date.now() < 0 ? './a.js' : './b.js';
const pick = (first) => new Worker(first ? './a.js' : './b.js', { type: 'module' });
const named = (rest) => new Worker('./a.js', { type: 'module', ...rest });
const { Worker: Aliased } = self;

window.result = answersOf({
  literal: new Worker('./a.js', { type: 'module' }),
  sum: new Worker('./a' + '.js', { name: 'one', type: 'module' }),
  constants: new Worker(url, options),
  unknownSpread: named({ name: 'three' }),
  knownSpread: new Worker(url, { ...options, name: 'four' }),
  conditionalConstant: new Worker(either, { type: 'module' }),
  firstBranch: pick(true),
  secondBranch: pick(false),
  withoutDot: new window.Worker('a.js', { type: 'module' }),
  withoutExtension: new globalThis.Worker('./a', { type: 'module' }),
  aliased: new Aliased('./a.js', { type: 'module' }),
  inStrictModule: fromStrictModule(),
  inCommonJs: require('./common.cjs')(),
  inPackage: new Worker('kit/worker', { type: 'module' }),
  besideServedUrl: new Worker(Date.now() > 0 ? './a.js' : '/served/elsewhere.js', {
    type: 'module',
  }),
});
