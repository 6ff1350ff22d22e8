// Runs first in each test file. Workers live in the test's own realm, so that their values pass
// `toStrictEqual`.
import { NAME } from '../../../support/constants';
import { DEFINE, type Define } from '../contract';
import { handOver } from './definitions';
import { TEST } from './events';
import { channelClassOf, MessagePort } from './ports';
import { isAsync } from './registry';
import { fakesOf } from './fakes';
import { createClasses } from './workers';

const classes = createClasses(TEST, fakesOf);
// Read at each use, so that a test's spy on them sees every form.
const globalClasses = Object.create(classes, {
  Worker: { get: () => Reflect.get(globalThis, 'Worker') },
  SharedWorker: { get: () => Reflect.get(globalThis, 'SharedWorker') },
});
const NO_NAMES = Object.create(null);

const define: Define = (module, definition) => {
  const runInTest = () => {
    const run = definition.body(NO_NAMES);
    if (isAsync(run)) {
      throw new Error(
        `${NAME}/jest: ${definition.file} has a top-level await, so only a worker can import it.`,
      );
    }
    run.call(
      module.exports,
      module,
      module.exports,
      definition.require,
      fakesOf(definition, globalClasses),
    );
  };
  if (!handOver(module, definition, runInTest)) runInTest();
};

Object.assign(globalThis, {
  Worker: classes.Worker,
  SharedWorker: classes.SharedWorker,
  MessageChannel: channelClassOf(TEST),
  MessagePort,
  [Symbol.for(DEFINE)]: define,
});
