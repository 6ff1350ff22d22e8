// The scripts that load a worker: a shim, from another origin, and the stub of a lazy worker.
import { encode } from '../../rpc/wire/protocol';
import acceptPorts from '../../runtime/accept-ports';
import corsImport from '../../runtime/cors-import';
import trustedImport from '../../runtime/trusted-import';
import { fileToUrl } from '../support/urls';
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

/** A script that only loads `file`, which lies beside it. */
export function writeLazyStub(output: Output, file: string, isModule: boolean): string {
  const url = literal(`./${fileToUrl(file)}`);
  if (isModule) return `import ${url};\n`;
  // A shim that asks with CORS has seen to that for all later scripts.
  const load = scriptImporter({ ...output, cors: undefined });
  return `${load}(new URL(${url}, self.__workerUrl__ || location.href).href);\n`;
}
