// The pieces of a shim: the script on the page's origin that loads a worker from another.
import { encode } from '../../rpc/wire/protocol';
import acceptPorts from '../../runtime/accept-ports';
import corsImport from '../../runtime/cors-import';
import trustedImport from '../../runtime/trusted-import';
import type { Launch, Output } from './description';
import { literal } from './quote';

/** The source of a function that loads a script in a worker, as the page's config loads its own. */
export function scriptImporter({ trustedTypes, cors }: Output): string {
  const load = trustedTypes
    ? `(${trustedImport})(${literal(trustedTypes.policyName)}, ${trustedTypes.mayBeRefused})`
    : 'importScripts';
  return cors ? `(${corsImport})(${load}, ${cors.withCredentials})` : load;
}

/** What a SharedWorker from a Blob or a data URL runs before its own code, as an expression. */
export function sharedSetUp(launch: Launch): string {
  const mayFailToLoad = launch.exports === 'factory' && launch.delivery.kind !== 'inline';
  return literal(`(${acceptPorts})();${mayFailToLoad ? REPORT_FAILED_START : ''}`);
}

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
