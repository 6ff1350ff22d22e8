// The sandbox is loaded when the first worker starts, which here is after all this.
import { ask } from './ask';

jest.mock('fs');
jest.mock('worker_threads');

test("a worker starts after the test has mocked Node's modules and reset Jest's", async () => {
  jest.resetModules();
  expect(await ask(new Worker('./doubler.js', { type: 'module' }), 21)).toBe(42);
});
