// Runs first in each test file. Workers live in the test's own thread, since a real one would know
// nothing of its mocks, its fake timers or its coverage.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeEach } from 'vitest';
import type * as Installing from './install.js';
import type * as Internals from './internals.js';

const ownFile = fileURLToPath(import.meta.url);
const require = createRequire(ownFile);

// With `isolate: false` Node still has the sandbox of the last test file, whose workers have ended.
const HOSTS = join(dirname(ownFile), '../../');
for (const file of Object.keys(require.cache)) {
  if (file.startsWith(HOSTS)) delete require.cache[file];
}

let isTornDown = false;
afterAll(() => void (isTornDown = true));

/** The signals of the running tests, each with what workers have thrown meanwhile. */
const running = new Map<AbortSignal, unknown[]>();

beforeEach(({ signal, task, onTestFinished }) => {
  const errors: unknown[] = [];
  running.set(signal, errors);
  onTestFinished(() => {
    running.delete(signal);
    // An error that comes during one of the test's hooks has interrupted nothing.
    const reported = new Set(task.result?.errors?.map(({ message }) => message));
    for (const error of errors) if (!reported.has(Object(error).message)) throw error;
  });
});

/** Vitest itself would leave a test to wait for its timeout. */
function failTest(error: unknown): boolean {
  for (const [signal, errors] of running) {
    errors.push(error);
    (require('./internals.js') as typeof Internals).interruptTest(signal, error);
  }
  return running.size > 0;
}

(require('./install.js') as typeof Installing).install({ failTest, isTornDown: () => isTornDown });
