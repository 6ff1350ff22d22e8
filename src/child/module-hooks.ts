// A plugin that taps `thisCompilation` is not run again for a worker: it may keep the page's
// compilation as its one and only. But what it does to each of the page's modules must be done to a
// worker's too, so those taps are lent.
import type { Compilation, Compiler } from 'webpack';
import { NAME } from '../support/constants';
import { borrowTemplates } from '../webpack/dependencies';
import { addTaps, tapsOf, watchTaps, type Tap } from '../webpack/taps';
import { pageCompilation } from './lineage';
import { suitsWorkers } from './plugins';
import type { NormalModuleFactory } from '../webpack/types';

function moduleHooksOf(compilation: Compilation): object[] {
  const { loader, beforeLoaders } =
    compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation);
  return [...requestHooksOf(compilation.params.normalModuleFactory), loader, beforeLoaders];
}

const moduleTapsOf = new WeakMap<Compilation, Tap[][]>();

/** To be called when the config's plugins have been applied, and webpack's own have not. */
export function noteModuleTaps({ hooks }: Compiler): void {
  let added: (() => Tap[][]) | undefined;
  hooks.thisCompilation.tap(
    { name: NAME, stage: -Infinity },
    (page) => void (added = watchTaps(moduleHooksOf(page))),
  );
  hooks.thisCompilation.tap(NAME, (page) => {
    moduleTapsOf.set(page, added!());
    added = undefined;
  });
}

export function lendModuleTaps(worker: Compilation): void {
  const page = pageCompilation(worker);
  // An inherited parser plugin may add dependencies whose code only the page's compilation knows
  // how to write.
  worker.hooks.seal.tap(NAME, () => borrowTemplates(worker, page));
  const lent = moduleTapsOf.get(page) ?? [];
  moduleHooksOf(worker).forEach((hook, index) => {
    // A plugin that the option `plugins` copies has tapped already.
    const isCopied = ({ name }: Tap) => tapsOf(hook).some((tap) => tap.name === name);
    addTaps(hook, lent[index]?.filter((tap) => suitsWorkers(tap) && !isCopied(tap)) ?? []);
  });
}

/** The hooks through which a plugin can change or see what a request leads to. */
function requestHooksOf({ hooks }: NormalModuleFactory): object[] {
  return [
    hooks.beforeResolve,
    hooks.factorize,
    hooks.resolve,
    hooks.afterResolve,
    hooks.createModule,
    hooks.module,
  ];
}
