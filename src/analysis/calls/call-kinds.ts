import type { Scope } from '../../child/plan';
import type { Call, ModuleSyntax } from '../syntax/module-syntax';
import { defaultExportOf, isGlobal, originOf } from '../syntax/origin';

/** Each is named after the plugin option that turns it on. */
export type CallKind = 'worker' | 'sharedWorker' | 'serviceWorker' | 'worklet';

export const SCOPES: Record<CallKind, Scope> = {
  worker: 'worker',
  sharedWorker: 'worker',
  serviceWorker: 'service-worker',
  worklet: 'any',
};

export function kindOf(syntax: ModuleSyntax, call: Call): CallKind | undefined {
  const origin = originOf(syntax, call.callee);
  const path = origin.path.join('.');

  if (call.type === 'CallExpression') {
    if (isGlobal(origin, 'navigator.serviceWorker.register')) return 'serviceWorker';
    return /(^|\.)(audio|paint|layout|animation)Worklet\.addModule$/.test(path) ? 'worklet' : undefined;
  }
  if (isGlobal(origin, 'SharedWorker')) return 'sharedWorker';
  const isWorker =
    isGlobal(origin, 'Worker') ||
    (/^(node:)?worker_threads$/.test(origin.request ?? '') && /^(default\.)?Worker$/.test(path)) ||
    defaultExportOf(origin) === 'web-worker';
  return isWorker ? 'worker' : undefined;
}
