// Makes generated code into the text of an ordinary module, which is all that Rspack can take.
import { join } from 'node:path';
import type { Compilation } from 'webpack';
import {
  BUILT_IN_REQUEST,
  HELPER_REQUEST,
  MARKERS,
  OWN_REQUEST,
  RPC_FILE_REQUEST,
  type GeneratedCode,
} from '../../core/codegen/code-writer';
import type { Output } from '../../core/codegen/description';
import type { HelperName } from '../../core/codegen/helpers';
import { literal } from '../../core/codegen/quote';
import { asRequest } from '../common/webpack-like/own-files';
import { describeOutput } from '../common/webpack-like/read-config';
import { requestOf, toLocal, type Loader } from './requests';

/** A module gets a part of Rspack's runtime only by naming it as users do. */
const MODULE_VARIABLES = {
  baseURI: '__webpack_base_uri__',
  getChunkScriptFilename: '__webpack_get_script_filename__',
  getFullHash: '(function () { return __webpack_hash__; })',
  publicPath: '__webpack_public_path__',
};

export function describeModuleOutput(compilation: Compilation): Output {
  const output = describeOutput(compilation);
  return { ...output, runtime: { ...output.runtime, ...MODULE_VARIABLES }, hasHelperModules: true };
}

/** The requests of the modules that only one generated module leads to. */
interface OwnRequests {
  main?: string;
  chunk?: string;
}

const STAND_IN = new RegExp(`${MARKERS.code}|${MARKERS.chunk}|"(${OWN_REQUEST}[\\w/-]+)"`, 'g');

export function toModuleText(
  loader: Loader,
  { source, code }: GeneratedCode,
  own: OwnRequests = {},
): string {
  const local = (request: string) => literal(toLocal(loader, request));

  function answer(request: string): string {
    const after = (prefix: string) => request.slice(prefix.length);
    if (request.startsWith(BUILT_IN_REQUEST)) return literal(after(BUILT_IN_REQUEST));
    if (request.startsWith(RPC_FILE_REQUEST)) {
      return local(
        asRequest(join(__dirname, `../../rpc-esm/threads/${after(RPC_FILE_REQUEST)}.js`)),
      );
    }
    if (!request.startsWith(HELPER_REQUEST)) return local(own.main!);
    const name = after(HELPER_REQUEST) as HelperName;
    return local(requestOf({ kind: 'helper', name }, name));
  }

  // One pass over the frame alone, since `code` may hold any text of the user's.
  return source.replace(STAND_IN, (marker, request?: string) => {
    if (request !== undefined) return answer(request);
    return marker === MARKERS.code ? code! : `require(${local(own.chunk!)})`;
  });
}
