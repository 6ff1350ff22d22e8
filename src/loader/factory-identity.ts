// Factories that are the same, wherever they are written, are one worker.
import type { Compilation, Module } from 'webpack';
import type { FactoryPart } from '../options/worker-request';
import { stateOf } from '../state';
import { digest } from '../support/digest';
import type { Asked } from './plan';
import { portableRequest } from './portable-names';
import { pathOf, resolveTarget, type Target } from './target';

/** `file` is the calling module, and `target` has led to it. The result is the same everywhere. */
export async function identifyFactory(
  compilation: Compilation,
  { fingerprint }: FactoryPart,
  target: Target,
  file: Module,
): Promise<string> {
  const { shape, requests, dependsOnFile } = fingerprint;
  const { context } = compilation.compiler;
  const caller = portableRequest(file, context);

  async function identifyImport(request: string): Promise<string> {
    const from = { ...target, issuer: pathOf(file, target), request };
    const { module } = await resolveTarget(compilation, { ...from, resolveOptions: AS_IMPORT });
    return module ? portableRequest(module, context) : `${request} from ${caller}`;
  }

  const imports = await Promise.all(requests.map(identifyImport));
  return digest(JSON.stringify([shape, imports, file.layer, dependsOnFile && caller]));
}

/** Unlike a worker's URL, an import without `./` names a package. */
const AS_IMPORT = { preferRelative: false, fullySpecified: false };

/** Factories that have the same key can be started from one file. */
const keyOf = ({ factoryIdentity, request }: Asked) =>
  JSON.stringify([factoryIdentity, request.name]);

/** Must be called in a fixed order, since the first of the same factories is built for them all. */
export function noteFactory(compilation: Compilation, asked: Asked): void {
  const { firstOfFactory } = stateOf(compilation);
  if (asked.factoryIdentity && !firstOfFactory.has(keyOf(asked)))
    firstOfFactory.set(keyOf(asked), asked);
}

/** Gives the factory that is built in the place of this one. Any other worker stands for itself. */
export const firstOfSame = (compilation: Compilation, asked: Asked): Asked =>
  stateOf(compilation).firstOfFactory.get(keyOf(asked)) ?? asked;
