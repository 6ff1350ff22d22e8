// Loads the sandbox's own files past Jest. Most test files start no worker, so the sandbox is
// loaded on first use. By then the test may have mocked Node's modules, or reset Jest's.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type { Module } from '../../common/sandbox/contract';
import { jestObject } from './jest';

const modules = new Map<string, Module>();

/** `request` is relative to this folder. */
export const loadOwn = (request: string): unknown => load(__dirname, request);

function load(folder: string, request: string): unknown {
  if (!request.startsWith('.')) return jestObject.requireActual(request.replace(/^node:/, ''));
  if (request.endsWith('.json')) return jestObject.requireActual(resolve(folder, request));
  const file = resolve(folder, `${request}.js`);
  if (!modules.has(file)) run(file);
  return modules.get(file)!.exports;
}

function run(file: string): void {
  const module = { exports: {} };
  modules.set(file, module);
  const folder = dirname(file);
  const require = Object.assign((request: string) => load(folder, request), {
    resolve: (request: string) => createRequire(file).resolve(request),
  });
  const start = '(function (module, exports, require, __dirname, jest) {';
  const name = `//# sourceURL=${file.replace(/\s/g, encodeURIComponent)}`;
  const body = (0, eval)(`${start}${readFileSync(file, 'utf8')}\n})\n${name}`) as (
    ...args: unknown[]
  ) => void;
  body(module, module.exports, require, folder, jestObject);
}
