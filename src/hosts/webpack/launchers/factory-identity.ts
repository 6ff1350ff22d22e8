// Factories that are the same, wherever they are written, are one worker.
import type { Compilation, Module } from 'webpack';
import type { FactoryPart } from '../../../core/options/worker-request';
import { stateOf } from '../state';
import type { Asked } from './asked';
import { AS_IMPORT, identityOfFactory, portableRequest } from '../../../core/plan/portable-names';
import { pathOf, resolveTarget, type Target } from './target';

/** `file` is the calling module, and `target` has led to it. The result is the same everywhere. */
export function identifyFactory(
  compilation: Compilation,
  { fingerprint }: FactoryPart,
  target: Target,
  file: Module,
): Promise<string> {
  const { context } = compilation.compiler;
  const caller = { portableRequest: portableRequest(file, context), layer: file.layer };
  return identityOfFactory(fingerprint, caller, async (request) => {
    const from = { ...target, issuer: pathOf(file, target), request };
    const { module } = await resolveTarget(compilation, { ...from, resolveOptions: AS_IMPORT });
    return module && portableRequest(module, context);
  });
}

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
