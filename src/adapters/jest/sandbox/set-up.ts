// Runs first in each test file. Workers live in the test's own realm, so that their values pass
// `toStrictEqual`.
import { registry as rpcRegistry } from '../../../rpc/registry';
import { NAME } from '../../../support/constants';
import { DEFINE, TRANSFORM_ADVICE, type Define } from '../contract';
import { load } from './definitions';
import { TEST } from './events';
import { fakesOf } from './fakes';
import { channelClassOf, MessagePort } from './ports';
import { isAsync } from './registry';
import { createClasses } from './workers';

const classes = createClasses(TEST, fakesOf);
// These are read at each use, so that a test's spy on them sees every form.
const globalClasses = Object.create(classes, {
  Worker: { get: () => Reflect.get(globalThis, 'Worker') },
  SharedWorker: { get: () => Reflect.get(globalThis, 'SharedWorker') },
});
const NO_NAMES = Object.create(null);

const define: Define = (module, definition) =>
  load(module, definition, () => {
    const fakes = fakesOf(definition, globalClasses);
    if (definition.isWorkerFile) return void (module.exports = fakes.ownConstructor());
    const run = definition.body(NO_NAMES);
    if (isAsync(run)) {
      throw new Error(
        `${NAME}/jest: ${definition.file} has a top-level await, so only a worker can import it.`,
      );
    }
    run.call(module.exports, module, module.exports, definition.require, fakes);
  });

Object.assign(globalThis, {
  Worker: classes.Worker,
  SharedWorker: classes.SharedWorker,
  [Symbol.for(DEFINE)]: define,
});
// jsdom has no channels. Node's own stay, and their ports can be passed to workers.
if (!('MessageChannel' in globalThis)) {
  Object.assign(globalThis, { MessageChannel: channelClassOf(TEST), MessagePort });
}
rpcRegistry.unbundledAdvice = TRANSFORM_ADVICE;
