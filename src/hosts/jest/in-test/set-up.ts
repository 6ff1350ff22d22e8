// Runs first in each test file. Workers live in the test's own realm, so that their values pass
// `toStrictEqual`.
import { registry as rpcRegistry } from '../../../rpc/registry';
import type * as Contract from '../../common/sandbox/contract';
import { DEFINE, isAsync, type Define } from '../../common/sandbox/contract';
import { provide } from '../../common/sandbox/provide';
import type * as TestSide from '../../common/sandbox/test-side';
import { PREFIX, TRANSFORM_ADVICE } from '../messages';
import type * as Definitions from './definitions';
import { jestObject } from './jest';
import type * as Loading from './loading';
import { loadOwn } from './own-loader';

const { load } = loadOwn('./loading') as typeof Loading;
const NO_NAMES = Object.create(null);

const define: Define = (module, definition) =>
  load(module, definition, () => {
    const getFakes = () =>
      (loadOwn('../../common/sandbox/test-side') as typeof TestSide).fakesForTest(definition);
    if (definition.isWorkerFile) return void (module.exports = getFakes().ownConstructor());
    const run = definition.body(NO_NAMES);
    if (isAsync(run)) {
      throw new Error(
        `${PREFIX} ${definition.file} has a top-level await, so only a worker can import it.`,
      );
    }
    const fakes = new Proxy({}, { get: (_, name) => Reflect.get(getFakes(), name) });
    run.call(module.exports, module, module.exports, definition.require, fakes);
  });

const { runner } = loadOwn('../../common/sandbox/contract') as typeof Contract;
Object.assign(runner, {
  prefix: PREFIX,
  transformAdvice: TRANSFORM_ADVICE,
  findDefinition: (...args) =>
    (loadOwn('./definitions') as typeof Definitions).findDefinition(...args),
  isTornDown: () => Boolean(jestObject.isEnvironmentTornDown?.()),
} satisfies Contract.Runner);

Reflect.set(globalThis, Symbol.for(DEFINE), define);
provide('Worker', () => loadOwn('../../common/sandbox/test-side') as object);
provide('SharedWorker', () => loadOwn('../../common/sandbox/test-side') as object);
// jsdom has no channels. Node's own stay, and their ports can be passed to workers.
if (!('MessageChannel' in globalThis)) {
  provide('MessageChannel', () => loadOwn('../../common/sandbox/ports') as object);
  provide('MessagePort', () => loadOwn('../../common/sandbox/ports') as object);
}
rpcRegistry.unbundledAdvice = TRANSFORM_ADVICE;
loadOwn('../../common/sandbox/originals');
