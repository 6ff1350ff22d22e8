// What `createChildCompiler` and `compile` leave undone, or do differently, for a compiler that
// builds a worker.
import { promisify } from 'node:util';
import type { Compilation, Compiler } from 'webpack';
import { NAME } from '../../../core/support/constants';
import { needInternal } from '../../common/webpack-like/internals/support';
import { setTaps } from '../../common/webpack-like/internals/taps';
import type { Output } from '../../common/webpack-like/internals/types';

/**
 * A child compiler that has no plugins yet, where `createChildCompiler` gives it most of its
 * parent's.
 */
export function createBareChild(parent: Compilation, output: Output): Compiler {
  const child = parent.compiler.createChildCompiler(parent, NAME, 0, output, []);
  for (const hook of Object.values(child.hooks)) setTaps(hook, []);
  // Newer releases have this, and do not pass it on.
  child.platform = child.root.platform;
  // Ids that were recorded for one worker would make the next depend on the order of building.
  child.records = {};
  return child;
}

/**
 * Unlike `runAsChild`, this neither emits the files nor has the parent keep the whole compilation
 * in memory.
 */
export async function compileApart(child: Compiler): Promise<Compilation> {
  needInternal(typeof child.compile === 'function', 'compiler.compile');
  return (await promisify(child.compile).call(child))!;
}
