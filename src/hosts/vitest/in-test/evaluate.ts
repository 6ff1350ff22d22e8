// Runs the code that Vite has made of a module, in a worker's scope.
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { withoutQuery } from '../../../core/support/urls';
import { VIRTUAL } from '../requests';
import { mockerOf, workerState, type FetchedModule } from './internals';

export type Exports = Record<string, unknown>;

export interface Importers {
  import(request: string): Promise<unknown>;
  require(request: string): unknown;
}

const START = "(function(){with(arguments[0])with(arguments[1])return async()=>{'use strict';";

let startOffset: Promise<number> | undefined;

/** V8's coverage has one offset for each file, so our wrapper must be as long as Vitest's own. */
async function measureWrapper(): Promise<number> {
  await mockerOf().moduleRunner.import(VIRTUAL);
  const offsets = [...workerState().moduleExecutionInfo.values()].map((info) => info.startOffset);
  return Math.max(...offsets);
}

export const wrapperLength = (): Promise<number> => (startOffset ??= measureWrapper());

export function expose(exports: Exports, name: string, get: () => unknown): void {
  Object.defineProperty(exports, name, { get, enumerable: true, configurable: true });
}

export function exposeAll(exports: Exports, source: unknown): void {
  for (const name of Object.keys(Object(source) as object)) {
    const isFree = name !== 'default' && name !== '__esModule' && !(name in exports);
    if (isFree) expose(exports, name, () => (source as Exports)[name]);
  }
}

export async function evaluate(
  { id, meta }: FetchedModule,
  offset: number,
  exports: Exports,
  names: object,
  importers: Importers,
): Promise<void> {
  const { moduleExecutionInfo } = workerState();
  if (!moduleExecutionInfo.has(id))
    moduleExecutionInfo.set(id, { startOffset: offset, duration: 0, selfTime: 0 });

  const filename = withoutQuery(id).replaceAll('\0', '');
  const commonJs = { exports: {} as unknown };
  const untouched = commonJs.exports;
  const variables = {
    __proto__: null,
    __vite_ssr_exports__: exports,
    __vite_ssr_import__: importers.import,
    __vite_ssr_dynamic_import__: importers.import,
    __vite_ssr_exportAll__: (source: unknown) => exposeAll(exports, source),
    __vite_ssr_exportName__: (name: string, get: () => unknown) => expose(exports, name, get),
    __vite_ssr_import_meta__: {
      url: pathToFileURL(filename).href,
      filename,
      dirname: dirname(filename),
      env: mockerOf().moduleRunner.evaluator.env,
    },
    __filename: filename,
    __dirname: dirname(filename),
    module: commonJs,
    exports: untouched,
    require: importers.require,
  };
  const wrapped = `${START.padEnd(offset)}${meta.code}\n}})`;
  const bind = runInThisContext(wrapped, { filename: id, columnOffset: -offset }) as (
    ...scopes: object[]
  ) => () => Promise<void>;
  await bind(names, variables)();

  if (commonJs.exports !== untouched || Object.keys(untouched as object).length > 0) {
    fillFromCommonJs(exports, commonJs.exports);
  }
}

/** Gives the exports of CommonJS the shape that an import sees under Vitest. */
export function fillFromCommonJs(exports: Exports, value: unknown): Exports {
  const { __esModule: isTranspiled, default: ownDefault } = Object(value) as Exports;
  exposeAll(exports, value);
  expose(exports, 'default', () => (isTranspiled ? ownDefault : value));
  return exports;
}
