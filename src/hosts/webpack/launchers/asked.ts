// A worker's file as webpack has resolved it, and the plan that follows from that.
import type { Compiler, Module } from 'webpack';
import type { WebpackPlan } from '../../../core/plan/worker-plan';
import type { WorkerRequest } from '../../../core/options/worker-request';
import { entryCreator } from './entry';
import { planWorker } from '../../../core/plan/plan-worker';
import { portableRequest } from '../../../core/plan/portable-names';
import { checkModuleType } from '../../../core/plan/refusal';
import { pathOf, type Target } from './target';

/** A worker's file as one form has asked for it. */
export interface Asked {
  request: WorkerRequest;
  target: Target;
  /** The module that the target resolves to. It is never built in this compilation. */
  file: Module;
  /** For a factory: what it has in common with those that are the same. */
  factoryIdentity?: string;
}

/** The request must have had the settings applied. */
export function planAsked(asked: Asked, compiler: Compiler): WebpackPlan {
  const { request, target, file, factoryIdentity } = asked;
  checkModuleType(file);
  const resolved = {
    path: pathOf(file, target),
    identifier: file.identifier(),
    portableRequest: portableRequest(file, compiler.context),
    layer: file.layer,
    factoryIdentity,
  };
  return { ...planWorker(request, resolved, compiler), createEntry: entryCreator(target, request) };
}
