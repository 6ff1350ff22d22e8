// Writes the first module of a worker whose own module does not start by itself.
import type { Compilation } from 'webpack';
import type { Host } from '../options/worker-request';
import { CodeWriter, MAIN_REQUEST, RPC_FILE_REQUEST, type GeneratedCode } from './code-writer';
import { literal } from './quote';

/**
 * webworkify calls the export with `new`, so it may be a class, or use `this`. An arrow function
 * cannot be called so.
 */
export const RUN_WEBWORKIFY_EXPORT =
  'function (exported) { var main = exported.default || exported; main.prototype ? new main(self) : main(self); }';

export function writeHostEntry(compilation: Compilation, host: Host): GeneratedCode {
  const writer = new CodeWriter(compilation);
  const main = literal(MAIN_REQUEST);
  if (host === 'webworkify')
    return writer.finish(RUN_WEBWORKIFY_EXPORT, (run) => `${run}(require(${main}));`);

  const port = writer.choose(
    () => 'void 0',
    () => `${writer.builtIn('worker_threads')}.parentPort`,
  );
  return writer.finish(
    port,
    (parentPort) =>
      `import { serve } from ${literal(`${RPC_FILE_REQUEST}serve`)};\n` +
      `serve(function () { return import(/* webpackMode: "eager" */ ${main}); }, ${parentPort});`,
  );
}
