// Turns findings into edits of the calling module, and requests for the launchers that the new code
// uses.
import withType from '../../runtime/with-type';
import type { CallKind, Findings, TypeSlot, UrlArgument, WorkerCall } from '../analysis/findings';
import { splitUrl } from '../analysis/workers/split-url';
import { literal } from '../codegen/quote';
import type { WorkerType } from '../options/plugin-options';
import type { Scope, WorkerRequest } from '../options/worker-request';
import { startType, type BuildTarget } from '../plan/build-target';
import {
  alone,
  insert,
  namesFile,
  replace,
  type Argument,
  type CallSite,
  type CallTarget,
  type Edit,
} from './edits';
import { factorySites } from './factory-sites';

const SCOPES: Record<CallKind, Scope> = {
  worker: 'worker',
  sharedWorker: 'worker',
  serviceWorker: 'service-worker',
  worklet: 'any',
};

export function writeCallSites(findings: Findings, build: BuildTarget): CallSite[] {
  const urlObjects = new Map<number, CallSite>();
  return [
    ...findings.calls.map((call) => workerSite(call, build, findings.bodyStart, urlObjects)),
    ...urlObjects.values(),
    ...findings.spentUrls.map((loc) => alone(replace({ loc }, ['null'], []))),
    ...factorySites(findings, build),
    ...findings.webworkifyCalls.map((call) => {
      const worker: WorkerRequest = {
        exports: 'code',
        scope: 'worker',
        inline: true,
        bootstrap: 'webworkify',
      };
      return alone(replace(call, [0], [{ request: call.request, label: call.request, worker }]));
    }),
  ];
}

function workerSite(
  call: WorkerCall,
  build: BuildTarget,
  bodyStart: number,
  urlObjects: Map<number, CallSite>,
): CallSite {
  const { kind, keepsType, writtenType, chunkName, optionsName, filename, optional } = call;
  const scope = SCOPES[kind];
  const type = keepsType ? (writtenType ?? 'classic') : startType(build, scope, writtenType);
  // In a library, the launcher writes the whole call, in the one form that another bundler would
  // follow.
  const delegates =
    build.isLibrary &&
    build.platform !== 'node' &&
    scope === 'worker' &&
    call.isGlobalCallee &&
    !call.wrapper &&
    !call.urls.some(({ urlObject }) => urlObject);
  const worker: WorkerRequest = {
    exports: delegates ? 'constructor' : 'locator',
    scope,
    constructorName: kind === 'sharedWorker' ? 'SharedWorker' : undefined,
    type: kind === 'worklet' ? undefined : type,
    name: chunkName ?? (namesFile(kind === 'sharedWorker', build) ? optionsName : undefined),
    isChunkName: chunkName !== undefined,
    filename,
    ...requestOfWrapper(call, build),
  };

  const args = call.urls.map((url) => {
    const argument = url.urlObject
      ? urlObjectArgument(url, worker, urlObjects)
      : urlArgument(url, worker);
    // The launcher gives the hint when it is first loaded, so the module loads it at once.
    if (url.hint)
      argument.edits.push(...argument.targets.map((_, index) => insert(bodyStart, index, ';')));
    return { ...argument, reads: url.reads };
  });
  if (delegates) return { arguments: args, edits: [delegate(call)], optional };
  const typeEdits = keepsType || kind === 'worklet' ? [] : writeType(call.typeSlot, type);
  return {
    arguments: args,
    edits: [...typeEdits, ...replaceConstructor(call, build)],
    optional,
  };
}

function requestOfWrapper(
  { wrapper }: WorkerCall,
  { platform }: BuildTarget,
): Partial<WorkerRequest> {
  if (!wrapper) return {};
  // On Node, threads.js can start nothing but a file, and only by its path.
  const wantsPath = wrapper === 'threads.js' && platform !== 'web';
  return { wantsUrlObject: true, ...(wantsPath && { wantsPath, inline: false }) };
}

function targetsOf({ urls, hint, isNewUrl }: UrlArgument, worker: WorkerRequest): CallTarget[] {
  return urls.map((url) => {
    const { request, query } = splitUrl(url);
    return { request, label: url, isNewUrl, worker: { ...worker, query, hint } };
  });
}

function urlArgument(argument: UrlArgument, worker: WorkerRequest): Argument {
  const { urls, mayBeExternal, text } = argument;
  const valueOf = (index: number) => (worker.exports === 'locator' ? [index, '()'] : [index]);
  // Only the running code knows which way a constant's conditional went.
  const choices = urls.flatMap((url, index) => [
    `url === ${literal(url)} ? `,
    ...valueOf(index),
    ' : ',
  ]);
  const choose = ['(function (url) { return ', ...choices, `url; })(${text})`];
  return replace(
    argument,
    urls.length === 1 && !mayBeExternal ? valueOf(0) : choose,
    targetsOf(argument, worker),
  );
}

/**
 * The constant gets the URL of the bundled file, and the call starts whatever the code has made of
 * that.
 */
function urlObjectArgument(
  argument: UrlArgument,
  worker: WorkerRequest,
  urlObjects: Map<number, CallSite>,
): Argument {
  const loc = argument.urlObject!;
  const targets = targetsOf(argument, { ...worker, exports: 'url-object', inline: false });
  if (!urlObjects.has(loc.range[0]))
    urlObjects.set(loc.range[0], alone(replace({ loc }, [0, '()'], targets)));
  return replace(argument, [0, `.start(${argument.text})`], targets);
}

/**
 * Gives the call the `type` that suits the bundled file, and leaves its other options untouched.
 */
function writeType({ kind, range }: TypeSlot, type: WorkerType | undefined): Edit[] {
  if (kind === 'literal') return [{ range, parts: [literal(type)] }];
  if (!type && kind !== 'other options') return [];
  if (kind === 'no options') return [insert(range[0], `, { type: ${literal(type)} }`)];
  return [insert(range[0], `(${withType})(`), insert(range[1], `, ${literal(type)})`)];
}

/**
 * Node has no global `Worker`, and a SharedWorker that is inline or on a CDN may need a second
 * attempt.
 */
function replaceConstructor(
  { kind, callee, isGlobalCallee, wrapper }: WorkerCall,
  { platform }: BuildTarget,
): Edit[] {
  const needsThreads = kind === 'worker' && platform !== 'web' && isGlobalCallee && !wrapper;
  return needsThreads || kind === 'sharedWorker'
    ? [{ range: callee, parts: ['(', 0, '.Worker)'] }]
    : [];
}

/** A branch that is left as written still gives a URL. */
function delegate({ kind, callee }: WorkerCall): Edit {
  const asWritten = `new ${kind === 'sharedWorker' ? 'SharedWorker' : 'Worker'}(start, options)`;
  const code = `(function (start, options) { return typeof start === "function" ? start(options) : ${asWritten}; })`;
  return { range: callee, parts: [code] };
}
