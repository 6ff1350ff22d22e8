// The edits for the calls of `spawn` and `pool`, whose factories a launcher takes the place of.
import type { FactoryCall, Findings } from '../analysis/findings';
import { valuesOf } from '../codegen/quote';
import type { FactoryPart } from '../options/worker-request';
import type { BuildTarget } from '../plan/build-target';
import { alone, insert, namesFile, replace, type CallSite, type CallTarget } from './edits';

export function factorySites({ factories, bodyEnd }: Findings, build: BuildTarget): CallSite[] {
  const timesSeen = new Map<string, number>();
  return factories.map((factory) => {
    const { place, fingerprint, moduleName, soleRequest, comparedNames } = factory;
    const text = JSON.stringify(fingerprint);
    const twinsBefore = timesSeen.get(text) ?? 0;
    timesSeen.set(text, twinsBefore + 1);
    const isCompared = build.isDevelopment && comparedNames.length > 0;
    const target = factoryTarget(
      factory,
      { place, fingerprint, moduleName, soleRequest, twinsBefore, isCompared },
      build,
    );

    const argument = replace(factory, [0], [target]);
    if (!isCompared) return alone(argument);
    const noteValues = insert(bodyEnd, '\n;', 0, `.noteValues(${valuesOf(comparedNames)});`);
    return alone({ ...argument, edits: [...argument.edits, noteValues], reads: comparedNames });
  });
}

function factoryTarget(call: FactoryCall, factory: FactoryPart, build: BuildTarget): CallTarget {
  const { optionsName, importedName, mayBeShared } = call;
  const name = (namesFile(mayBeShared, build) ? optionsName : undefined) ?? importedName;
  const constructorName = mayBeShared ? 'SharedWorker' : undefined;
  return {
    label: name ?? 'factory',
    worker: {
      exports: 'factory',
      scope: 'worker',
      bootstrap: 'rpc',
      factory,
      name,
      constructorName,
    },
  };
}
