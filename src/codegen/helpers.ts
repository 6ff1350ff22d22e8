// The functions of runtime/ that generated code calls. On webpack they ship in its runtime, where
// no rule can reach them.
import absoluteUrl from '../runtime/absolute-url';
import blobUrl from '../runtime/blob-url';
import chunkId from '../runtime/chunk-id';
import compareValues from '../runtime/compare-values';
import dataUrl from '../runtime/data-url';
import followThreads from '../runtime/follow-threads';
import inlineOrFile from '../runtime/inline-or-file';
import isBeside from '../runtime/is-beside';
import nodeInlineUrl from '../runtime/node-inline-url';
import outlineValues from '../runtime/outline-values';
import ownFile from '../runtime/own-file';
import ownOrigin from '../runtime/own-origin';
import resourceHint from '../runtime/resource-hint';
import scriptFile from '../runtime/script-file';
import serviceWorkerUrl from '../runtime/service-worker-url';
import sharedWorker from '../runtime/shared-worker';
import relay from '../runtime/relay';
import startUrl from '../runtime/start-url';
import withQuery from '../runtime/with-query';
import withType from '../runtime/with-type';

export const HELPERS = {
  absoluteUrl,
  blobUrl,
  chunkId,
  compareValues: compareValues as object,
  dataUrl,
  followThreads,
  inlineOrFile,
  isBeside,
  nodeInlineUrl,
  outlineValues,
  ownFile,
  ownOrigin,
  resourceHint,
  scriptFile,
  serviceWorkerUrl,
  sharedWorker,
  relay,
  startUrl,
  withQuery,
  withType,
};

export type HelperName = keyof typeof HELPERS;

/** A runtime requirement, and the expression that it provides. */
export const helperRequirement = (name: HelperName): string => `__webpack_require__.w_${name}`;

/** These hook into webpack's runtime before any module runs, and then give the function to call. */
const HOOKING: HelperName[] = ['followThreads', 'scriptFile'];

export const helperValue = (name: HelperName): string =>
  HOOKING.includes(name) ? `(${HELPERS[name]})(__webpack_require__)` : String(HELPERS[name]);

export const helperCode = (name: HelperName): string =>
  `${helperRequirement(name)} = ${helperValue(name)};`;
