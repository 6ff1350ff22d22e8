import type { CallKind, Context, Wrapper } from '../findings';
import type { Call } from '../syntax/module-syntax';
import { defaultExportOf, isGlobal, originOf, type Origin } from '../syntax/origin';

type Reader = Pick<Context, 'syntax' | 'constructors'>;

const isWorkerExport = ({ path }: Origin) => /^(default\.)?Worker$/.test(path.join('.'));

export function wrapperOf({ syntax, constructors }: Reader, call: Call): Wrapper | undefined {
  const origin = originOf(syntax, call.callee);
  if (origin.request === 'threads' && isWorkerExport(origin)) return 'threads.js';
  const isNamed = constructors.some(({ request, path }) =>
    request === undefined
      ? isGlobal(origin, path)
      : origin.request === request && (origin.path.join('.') || 'default') === path,
  );
  return isNamed && !platformKindOf(origin) ? 'configured' : undefined;
}

export function kindOf(reader: Reader, call: Call): CallKind | undefined {
  if (call.arguments.length === 0) return undefined;
  const origin = originOf(reader.syntax, call.callee);
  if (call.type === 'NewExpression') {
    return platformKindOf(origin) ?? (wrapperOf(reader, call) && 'worker');
  }
  if (isGlobal(origin, 'navigator.serviceWorker.register')) return 'serviceWorker';
  const isWorklet = /(^|\.)(audio|paint|layout|animation)Worklet\.addModule$/.test(
    origin.path.join('.'),
  );
  return isWorklet ? 'worklet' : undefined;
}

function platformKindOf(origin: Origin): CallKind | undefined {
  if (isGlobal(origin, 'SharedWorker')) return 'sharedWorker';
  const isWorker =
    isGlobal(origin, 'Worker') ||
    (/^(node:)?worker_threads$/.test(origin.request ?? '') && isWorkerExport(origin)) ||
    defaultExportOf(origin) === 'web-worker';
  return isWorker ? 'worker' : undefined;
}
