// Runs after a module's other loaders. rewrite-calls.ts does its work.
import { bundlerOf } from '../common/webpack-like/bundlers';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import type { SourceMap } from '../common/webpack-like/internals/types';
import type { Rspack } from '.';
import type { Loader } from './requests';

/** Images and other files come by too, and must stay as they are. */
export const raw = true;

export default function callsLoader(this: Loader, content: Buffer, map?: SourceMap): void {
  const { compiler } = moduleAndCompilationOf(this)!.compilation;
  (bundlerOf(compiler) as Rspack).rewriteCalls(this, content, map);
}
