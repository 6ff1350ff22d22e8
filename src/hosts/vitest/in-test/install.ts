// Gives a test file the sandbox. Most start no worker, so all but this is loaded on first use.
import { isAbsolute } from 'node:path';
import '../../../rpc/unbundled';
import { registry as rpcRegistry } from '../../../rpc/registry';
import { FAKES, runner, type Require, type Runner } from '../../common/sandbox/contract';
import { ORIGINALS } from '../../common/sandbox/originals';
import { provide } from '../../common/sandbox/provide';
import type * as Reading from '../../common/sandbox/read-definition';
import type * as TestSide from '../../common/sandbox/test-side';
import { PREFIX } from '../requests';
import { workerState } from './internals';
import { isCommonJs } from './module-format';
import { originOf } from './origin';
import type * as Vite from './vite-modules';

const TRANSFORM_ADVICE = 'If it is in a package, list that in `test.server.deps.inline`.';

const testSide = () => require('../../common/sandbox/test-side') as typeof TestSide;

/** A `require` in a worker passes Vite by, as it does in the test. */
function findDefinition(requireInModule: Require, request: string) {
  const file = requireInModule.resolve(request);
  const { readDefinition } = require('../../common/sandbox/read-definition') as typeof Reading;
  return isAbsolute(file) && isCommonJs(file) ? readDefinition(file) : undefined;
}

export function install(ofTestFile: Pick<Runner, 'failTest' | 'isTornDown'>): void {
  Object.assign(runner, {
    ...ofTestFile,
    prefix: PREFIX,
    transformAdvice: TRANSFORM_ADVICE,
    findDefinition,
    createRegistry: (scope) => new (require('./vite-modules') as typeof Vite).ViteModules(scope),
  } satisfies Runner);

  // Vitest has made a global of each define, and workers have those too.
  for (const name of Object.keys(workerState().config.defines ?? {})) ORIGINALS.delete(name);
  const fakesOf = (...args: Parameters<typeof originOf>) =>
    testSide().fakesForTest(originOf(...args));
  Object.defineProperty(globalThis, FAKES, { value: fakesOf, configurable: true });
  provide('Worker', testSide);
  provide('SharedWorker', testSide);
  rpcRegistry.unbundledAdvice = TRANSFORM_ADVICE;
}
