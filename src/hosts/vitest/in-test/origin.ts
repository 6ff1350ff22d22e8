import { createRequire } from 'node:module';
import type { Origin } from '../../common/sandbox/contract';

/** Takes what fakes-code.ts has written into a module. */
export function originOf(file: string, paths: Record<string, string>): Origin {
  const resolve = (request: string) =>
    Object.hasOwn(paths, request) ? paths[request]! : createRequire(file).resolve(request);
  return { file, require: { resolve } };
}
