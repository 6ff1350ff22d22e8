// The loader of every generated module. generate-module.ts does its work.
import { bundlerOf } from '../common/webpack-like/bundlers';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import type { Rspack } from '.';
import type { Loader } from './requests';

// It answers while pitching, so that the placeholder is not read.
export function pitch(this: Loader): Promise<string> {
  const { compiler } = moduleAndCompilationOf(this)!.compilation;
  return (bundlerOf(compiler) as Rspack).generateModule(this);
}
