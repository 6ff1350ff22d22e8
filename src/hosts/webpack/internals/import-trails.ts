// The stats find the imports that lead to a faulty module in the graph of their own compilation,
// and webpack documents no way to tell that graph of another's modules.
import type { Compilation, Dependency, Module } from 'webpack';
import { needInternal } from '../../common/webpack-like/internals/support';

interface Import {
  module: Module;
  importer: Module;
  dependency?: Dependency;
}

/** It leads from `module` back to the entry of its compilation. */
export interface ImportTrail {
  module: Module;
  imports: Import[];
}

/** Gives the imports that have brought a module in, the nearest first. */
export function importTrailOf({ moduleGraph }: Compilation, start: Module): Import[] {
  const imports: Import[] = [];
  let module = start;
  for (let importer; (importer = moduleGraph.getIssuer(module)); module = importer) {
    if (imports.some((each) => each.module === importer)) break;
    const connections = [...moduleGraph.getIncomingConnections(module)];
    const connection = connections.find((each) => each.resolvedOriginModule === importer);
    imports.push({ module, importer, dependency: connection?.dependency ?? undefined });
  }
  return imports;
}

/** `caller` is the module of this compilation that the trail is to go on with. */
export function addImportTrail(
  { moduleGraph }: Compilation,
  { module, imports }: ImportTrail,
  caller?: Module | null,
): void {
  needInternal(typeof moduleGraph.setIssuerIfUnset === 'function', 'moduleGraph.setIssuerIfUnset');
  for (const { module: imported, importer, dependency } of imports) {
    if (moduleGraph.getIssuer(imported)) continue;
    moduleGraph.setIssuerIfUnset(imported, importer);
    if (dependency) moduleGraph.setResolvedModule(importer, dependency, imported);
  }
  if (caller) moduleGraph.setIssuerIfUnset(imports.at(-1)?.importer ?? module, caller);
}
