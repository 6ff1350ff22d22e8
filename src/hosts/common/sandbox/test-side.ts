// What the test's own code gets of the sandbox.
import type { Origin } from './contract';
import { TEST } from './events';
import { fakesOf } from './fakes';
import { createClasses, type Classes } from './workers';

const classes = createClasses(TEST, fakesOf);
export const { Worker, SharedWorker } = classes;

// These are read at each use, so that a test's spy on them sees every form.
const globalClasses = Object.create(classes, {
  Worker: { get: () => Reflect.get(globalThis, 'Worker') },
  SharedWorker: { get: () => Reflect.get(globalThis, 'SharedWorker') },
}) as Classes;

export const fakesForTest = (origin: Origin) => fakesOf(origin, globalClasses);
