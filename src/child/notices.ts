// A notice is a doubt about code that may work as it is. Create React App fails its CI build on a
// warning, so a notice is logged instead: once, by the page, however many workers share it.
import type { Compilation, Module } from 'webpack';
import { stateOf } from '../state';
import { NAME } from '../support/constants';
import { isWorkerCompiler } from './lineage';

/** `text` starts with the line and column, if it has any. */
export function addNotice(compilation: Compilation, module: Module, text: string): void {
  const file = compilation.requestShortener.shorten(module.nameForCondition());
  stateOf(compilation).notices.add(`${file} ${text}`);
}

export function logNotices(compilation: Compilation): void {
  if (isWorkerCompiler(compilation.compiler)) return;
  for (const notice of [...stateOf(compilation).notices].sort()) {
    compilation.getLogger(NAME).warn(notice);
  }
}
