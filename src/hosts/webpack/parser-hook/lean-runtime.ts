// A module whose factories have all moved into workers needs no means of running one on the same
// thread. It resolves our runtime with a condition of our own, under which package.json exports it
// without them.
import type { Compilation } from 'webpack';
import { RPC_REQUEST } from '../../../core/analysis/may-start-workers';
import { NAME } from '../../../core/support/constants';
import { notesOf } from '../internals/modules';

const LEAN = { conditionNames: [`${NAME}-lean`, '...'] };

export function preferLeanRuntime({ compiler, moduleGraph, params }: Compilation): void {
  params.normalModuleFactory.hooks.beforeResolve.tap(NAME, (data) => {
    const importer =
      data.request === RPC_REQUEST && moduleGraph.getParentModule(data.dependencies[0]!);
    if (!importer || !notesOf(importer).movesAllFactories) return;
    data.resolveOptions = compiler.webpack.util.cleverMerge(data.resolveOptions ?? {}, LEAN);
  });
}
