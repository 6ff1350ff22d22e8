import url from 'worker!./w';
import inlineUrl from 'worker?inline!./w';
import Constructor from 'worker?as=worker!./w';
import SharedConstructor from 'worker?as=shared-worker!./shared';
import Shared from './shared?sharedworker';
import Query from './w?worker';
import InlineQuery from './w?worker&inline';
import queryUrl from './w?worker&url';

const plain = require('worker-webpack-plugin/loader?name=plain!./w');
const esm = require('worker-webpack-plugin/loader?esModule!./w');

const workers = [
  new Worker(url),
  new Worker(url, { type: 'module' }),
  new Worker(inlineUrl),
  new Constructor(),
  new Query(),
  new InlineQuery(),
  new Worker(queryUrl),
  new Worker(plain),
  new Worker(esm.default),
];
window.result = Promise.all([
  ...workers.map((worker, index) => ask(worker, index + 1)),
  reply(new Shared({ name: 'tabs' })),
  reply(new SharedConstructor('tabs')),
  /\/plain\./.test(plain),
  inlineUrl.startsWith('blob:'),
]);
