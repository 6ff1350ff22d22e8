// The functions of runtime/ that generated code calls. On webpack they ship in its runtime, where
// no rule can reach them.
import { literal } from './quote';

/** A build needs few of them, so each is loaded when its text is first written. */
const HELPERS = {
  absoluteUrl: () => require('../../runtime/absolute-url'),
  agreeOnUrl: () => require('../../runtime/agree-on-url'),
  blobUrl: () => require('../../runtime/blob-url'),
  compareValues: () => require('../../runtime/compare-values'),
  dataUrl: () => require('../../runtime/data-url'),
  followThreads: () => require('../../runtime/follow-threads'),
  followedUrl: () => require('../../runtime/followed-url'),
  inlineOrFile: () => require('../../runtime/inline-or-file'),
  isBeside: () => require('../../runtime/is-beside'),
  nodeInlineUrl: () => require('../../runtime/node-inline-url'),
  outlineValues: () => require('../../runtime/outline-values'),
  ownFile: () => require('../../runtime/own-file'),
  ownOrigin: () => require('../../runtime/own-origin'),
  pageUrl: () => require('../../runtime/page-url'),
  resourceHint: () => require('../../runtime/resource-hint'),
  scriptFile: () => require('../../runtime/script-file'),
  serviceWorkerUrl: () => require('../../runtime/service-worker-url'),
  sharedWorker: () => require('../../runtime/shared-worker'),
  relay: () => require('../../runtime/relay'),
  siteSetUp: () =>
    `(${require('../../runtime/site-set-up')})(${literal(String(require('../../runtime/as-on-site')))})`,
  startUrl: () => require('../../runtime/start-url'),
  withQuery: () => require('../../runtime/with-query'),
  withType: () => require('../../runtime/with-type'),
};

export type HelperName = keyof typeof HELPERS;

export const HELPER_NAMES = Object.keys(HELPERS) as HelperName[];

/** A runtime requirement, and the expression that it provides. */
export const helperRequirement = (name: HelperName): string => `__webpack_require__.w_${name}`;

/** These hook into webpack's runtime before any module runs, and then give the function to call. */
export const HOOKING: HelperName[] = ['followThreads', 'scriptFile'];

export function helperValue(name: HelperName): string {
  const text = String(HELPERS[name]());
  return HOOKING.includes(name) ? `(${text})(__webpack_require__)` : text;
}

export const helperCode = (name: HelperName): string =>
  `${helperRequirement(name)} = ${helperValue(name)};`;
