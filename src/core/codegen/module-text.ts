// Makes generated code into the text of an ordinary module, for a host that can take nothing else.
import { join } from 'node:path';
import {
  BUILT_IN_REQUEST,
  HELPER_REQUEST,
  MARKERS,
  OWN_REQUEST,
  RPC_FILE_REQUEST,
  type GeneratedCode,
} from './code-writer';
import type { HelperName } from './helpers';
import { literal } from './quote';

/** The requests by which the module imports what its code needs. */
export interface Requests {
  file(path: string): string;
  helper(name: HelperName): string;
  main?: string;
  chunk?: string;
}

const STAND_IN = new RegExp(`${MARKERS.code}|${MARKERS.chunk}|"(${OWN_REQUEST}[\\w/-]+)"`, 'g');

export function toModuleText({ source, code }: GeneratedCode, requests: Requests): string {
  function answer(request: string): string {
    const after = (prefix: string) => request.slice(prefix.length);
    if (request.startsWith(BUILT_IN_REQUEST)) return after(BUILT_IN_REQUEST);
    if (request.startsWith(RPC_FILE_REQUEST)) {
      return requests.file(join(__dirname, `../../rpc-esm/threads/${after(RPC_FILE_REQUEST)}.js`));
    }
    if (!request.startsWith(HELPER_REQUEST)) return requests.main!;
    return requests.helper(after(HELPER_REQUEST) as HelperName);
  }

  // One pass over the frame alone, since `code` may hold any text of the user's.
  return source.replace(STAND_IN, (marker, request?: string) => {
    if (request !== undefined) return literal(answer(request));
    return marker === MARKERS.code ? code! : `require(${literal(requests.chunk)})`;
  });
}
