// Gives generated code the names and the requests that it needs as a module of Rspack's.
import type { Compilation } from 'webpack';
import type { GeneratedCode } from '../../core/codegen/code-writer';
import type { Output } from '../../core/codegen/description';
import { toModuleText as withRequests } from '../../core/codegen/module-text';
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

export function toModuleText(
  loader: Loader,
  code: GeneratedCode,
  { main, chunk }: OwnRequests = {},
) {
  return withRequests(code, {
    main: main && toLocal(loader, main),
    chunk: chunk && toLocal(loader, chunk),
    file: (path) => toLocal(loader, asRequest(path)),
    helper: (name) => toLocal(loader, requestOf({ kind: 'helper', name }, name)),
  });
}
