// Factories that are the same, wherever they are written, are one worker.
import type { Compilation, Module } from 'webpack';
import type { FactoryPart } from '../../../core/options/worker-request';
import { identityOfFactory } from '../../../core/plan/factory-identity';
import { AS_IMPORT } from '../../../core/plan/file-names';
import { digest } from '../../../core/support/digest';
import { stateOf } from '../state';
import type { ResolvedWorker } from './entry';
import { pathOf, portableRequest, resolveTarget, type Lookup } from './resolve';

/** `file` is the calling module, and `target` has led to it. The result is the same everywhere. */
export async function identifyFactory(
  compilation: Compilation,
  { fingerprint }: FactoryPart,
  target: Lookup,
  file: Module,
): Promise<string> {
  const { context } = compilation.compiler;
  const caller = { portableRequest: portableRequest(file, context), layer: file.layer };
  const imports = fingerprint.requests.map(async (request) => {
    const from = { ...target, issuer: pathOf(file, target), request };
    const { module } = await resolveTarget(compilation, { ...from, resolveOptions: AS_IMPORT });
    return module && portableRequest(module, context);
  });
  return digest(identityOfFactory(fingerprint, caller, await Promise.all(imports)));
}

/** Factories that have the same key can be started from one file. */
const keyOf = ({ factoryIdentity, request }: ResolvedWorker) =>
  JSON.stringify([factoryIdentity, request.name]);

/** Must be called in a fixed order, since the first of the same factories is built for them all. */
export function noteFactory(compilation: Compilation, asked: ResolvedWorker): void {
  const { firstOfFactory } = stateOf(compilation);
  if (asked.factoryIdentity && !firstOfFactory.has(keyOf(asked)))
    firstOfFactory.set(keyOf(asked), asked);
}

/** Gives the factory that is built in the place of this one. Any other worker stands for itself. */
export const firstOfSame = (compilation: Compilation, asked: ResolvedWorker): ResolvedWorker =>
  stateOf(compilation).firstOfFactory.get(keyOf(asked)) ?? asked;
