import type { CallKind } from '../findings';
import type { Call, ModuleSyntax } from '../syntax/module-syntax';
import { defaultExportOf, isGlobal, originOf } from '../syntax/origin';

export function kindOf(syntax: ModuleSyntax, call: Call): CallKind | undefined {
  const origin = originOf(syntax, call.callee);

  if (call.type === 'CallExpression') {
    if (isGlobal(origin, 'navigator.serviceWorker.register')) return 'serviceWorker';
    const isAddModule = origin.path.at(-1) === 'addModule';
    return isAddModule && /^(audio|paint|layout|animation)Worklet$/.test(origin.path.at(-2) ?? '')
      ? 'worklet'
      : undefined;
  }
  if (isGlobal(origin, 'SharedWorker')) return 'sharedWorker';
  const isWorker =
    isGlobal(origin, 'Worker') ||
    (/^(node:)?worker_threads$/.test(origin.request ?? '') &&
      /^(default\.)?Worker$/.test(origin.path.join('.'))) ||
    defaultExportOf(origin) === 'web-worker';
  return isWorker ? 'worker' : undefined;
}
