// The functions of runtime/ that generated code calls. On webpack they ship in its runtime, where
// no rule can reach them.

/** A build needs few of them, so each is loaded when its text is first written. */
const FILES = {
  absoluteUrl: '../runtime/absolute-url',
  blobUrl: '../runtime/blob-url',
  chunkId: '../runtime/chunk-id',
  compareValues: '../runtime/compare-values',
  dataUrl: '../runtime/data-url',
  followThreads: '../runtime/follow-threads',
  inlineOrFile: '../runtime/inline-or-file',
  isBeside: '../runtime/is-beside',
  nodeInlineUrl: '../runtime/node-inline-url',
  outlineValues: '../runtime/outline-values',
  ownFile: '../runtime/own-file',
  ownOrigin: '../runtime/own-origin',
  resourceHint: '../runtime/resource-hint',
  scriptFile: '../runtime/script-file',
  serviceWorkerUrl: '../runtime/service-worker-url',
  sharedWorker: '../runtime/shared-worker',
  relay: '../runtime/relay',
  startUrl: '../runtime/start-url',
  withQuery: '../runtime/with-query',
  withType: '../runtime/with-type',
};

export type HelperName = keyof typeof FILES;

export const HELPER_NAMES = Object.keys(FILES) as HelperName[];

/** A runtime requirement, and the expression that it provides. */
export const helperRequirement = (name: HelperName): string => `__webpack_require__.w_${name}`;

/** These hook into webpack's runtime before any module runs, and then give the function to call. */
const HOOKING: HelperName[] = ['followThreads', 'scriptFile'];

export function helperValue(name: HelperName): string {
  const text = String(require(FILES[name]));
  return HOOKING.includes(name) ? `(${text})(__webpack_require__)` : text;
}

export const helperCode = (name: HelperName): string =>
  `${helperRequirement(name)} = ${helperValue(name)};`;
