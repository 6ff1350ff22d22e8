// In a rebuild, Rspack runs the loaders of an uncacheable module before it knows whether anything
// still imports that module. What they would tell the compilation must wait until that is known.
import type { Compilation, Module } from 'webpack';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import type { Loader } from './requests';

/** It has an entry only while a compilation may hold modules that are about to be dropped. */
const waitingIn = new WeakMap<Compilation, { module: Module; action: () => void }[]>();

export function holdActions(compilation: Compilation): void {
  waitingIn.set(compilation, []);
}

/** Runs `action` in each build that keeps the loader's module. */
export function ifKept(loader: Loader, action: () => void): void {
  // No cache keeps what the action does.
  loader.cacheable(false);
  if (!onceBuilt(loader, action)) action();
}

/**
 * Runs `action` when the loader's module has been parsed, if this build keeps it. Tells whether it
 * can, which it cannot in a child compiler or for a module that is built late.
 */
export function onceBuilt(loader: Loader, action: () => void): boolean {
  const { compilation, module } = moduleAndCompilationOf(loader)!;
  return waitingIn.get(compilation)?.push({ module, action }) !== undefined;
}

/** To be called when all modules have been built. Later actions run at once. */
export function runHeldActions(compilation: Compilation): void {
  const waiting = waitingIn.get(compilation) ?? [];
  waitingIn.delete(compilation);
  for (const { module, action } of waiting) if (compilation.modules.has(module)) action();
}
