// Lends a worker the taps that the page's plugins have on the hooks that each module passes.
import type { Compilation, Compiler } from 'webpack';
import { NAME } from '../../../../core/support/constants';
import { addTaps, tapsOf, watchTaps, type Tap } from '../../../common/webpack-like/internals/taps';
import { pageCompilation } from '../../../common/webpack-like/lineage';
import { borrowTemplates } from '../../internals/dependencies';
import { lentHooksOf, suitsWorkers } from './rules';

const moduleTapsOf = new WeakMap<Compilation, Tap[][]>();

/** To be called when the config's plugins have been applied, and webpack's own have not. */
export function noteModuleTaps({ hooks }: Compiler): void {
  let added: (() => Tap[][]) | undefined;
  hooks.thisCompilation.tap(
    { name: NAME, stage: -Infinity },
    (page) => void (added = watchTaps(lentHooksOf(page))),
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
  lentHooksOf(worker).forEach((hook, index) => {
    // A plugin that the option `plugins` copies has tapped already.
    const isCopied = ({ name }: Tap) => tapsOf(hook).some((tap) => tap.name === name);
    addTaps(hook, lent[index]?.filter((tap) => suitsWorkers(tap) && !isCopied(tap)) ?? []);
  });
}
