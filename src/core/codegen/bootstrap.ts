// Writes the first module of a worker whose own module does not start by itself.
import type { Bootstrap } from '../options/worker-request';
import { CodeWriter, MAIN_REQUEST, RPC_FILE_REQUEST, type GeneratedCode } from './code-writer';
import type { Output } from './description';
import { literal } from './quote';

/**
 * webworkify calls the export with `new`, so it may be a class, or use `this`. An arrow function
 * cannot be called so.
 */
const RUN_WEBWORKIFY_EXPORT =
  'function (exported) { var main = exported.default || exported; main.prototype ? new main(self) : main(self); }';

const IMPORT_MAIN = `function () { return import(/* webpackMode: "eager" */ ${literal(MAIN_REQUEST)}); }`;

/** `loadFactory` is a function that gives a promise of the factory's module. */
export function writeBootstrap(
  output: Output,
  bootstrap: Bootstrap,
  loadFactory = IMPORT_MAIN,
): GeneratedCode {
  const writer = new CodeWriter(output);
  const main = literal(MAIN_REQUEST);
  if (bootstrap === 'webworkify')
    return writer.finish(RUN_WEBWORKIFY_EXPORT, (run) => `${run}(require(${main}));`);

  const load = output.isDevelopment ? 'withChecks(load)' : 'load';
  const serve = writer.choose(
    () => `serve(${load})`,
    () =>
      `serveOnNode(${load}, ${writer.builtIn('worker_threads')}, ${writer.builtIn('async_hooks')})`,
  );
  const importOf = (name: string, file: string) => {
    writer.parameter(name, name);
    return `import { ${name} } from ${literal(RPC_FILE_REQUEST + file)};\n`;
  };
  const imports = [
    output.platform === 'node' ? '' : importOf('serve', 'serve'),
    output.platform === 'web' ? '' : importOf('serveOnNode', 'serve-on-node'),
    output.isDevelopment ? importOf('withChecks', 'development') : '',
  ];
  writer.parameter('load', loadFactory);
  return writer.finish(serve, (expression) => `${imports.join('')}${expression};`);
}
