// The pieces of a shim: the script on the page's origin that loads a worker from another.
import { encode } from '../rpc/wire/protocol';
import corsImport from '../runtime/cors-import';
import trustedImport from '../runtime/trusted-import';
import type { Output } from './description';
import { literal } from './quote';

/** The source of a function that loads a script in a worker, as the page's config loads its own. */
export function scriptImporter({ trustedTypes, cors }: Output): string {
  const load = trustedTypes
    ? `(${trustedImport})(${literal(trustedTypes.policyName)}, ${trustedTypes.mayBeRefused})`
    : 'importScripts';
  return cors ? `(${corsImport})(${load}, ${cors.withCredentials})` : load;
}

/** A Blob or data URL cannot have a query, so the worker is told its own between these two. */
const SET_SEARCH = [
  'typeof importScripts=="function"&&Object.defineProperty(location,"search",{value:',
  '});',
];

/** The statement that gives a worker the `location.search` of a query and fragment. */
export function setSearchTo(query: string): string {
  const { search } = new URL(query, 'http://host');
  return search && SET_SEARCH.join(literal(search));
}

/** An expression for that statement, given one for a `URL` object. */
export const setSearchFrom = (url: string): string =>
  SET_SEARCH.map(literal).join(` + JSON.stringify(${url}.search) + `);

/**
 * A SharedWorker fires no `error` when it cannot load its script through a shim, or a chunk that it
 * starts with. With this it tells each remote that connects.
 */
export const REPORT_FAILED_START =
  'onerror=function(message){onconnect=function(event){' +
  `event.ports[0].postMessage(${closeNotice('message')});close()}};`;

/** The source of a packet that ends the connection, with a variable's value as the reason. */
function closeNotice(variable: string): string {
  const packet = encode({ type: 'close', reason: variable });
  return JSON.stringify(packet).replace(JSON.stringify(variable), variable);
}
