// speed-measure-webpack-plugin and its like give a plugin proxies of webpack's objects. Neither our
// state nor webpack's own hooks of a compilation can be found through one.
import type { Compiler } from 'webpack';
import { memoize } from '../../../../core/support/memoize';
import type { Webpack } from './types';

/** A compiler at the top is its own root, and that member is the real one. */
export const unwrapCompiler = (compiler: Compiler): Compiler =>
  compiler.parentCompilation ? compiler : compiler.root;

/** Computes once for each copy of webpack, which is known by one of its classes. */
export function oncePerWebpack<Value>(compute: (webpack: Webpack) => Value) {
  const holderOf = memoize((_Dependency: object): { value?: Value } => ({}));
  return (webpack: Webpack): Value => (holderOf(webpack.Dependency).value ??= compute(webpack));
}
