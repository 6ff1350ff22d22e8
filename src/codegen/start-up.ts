// The code by which a worker learns where it is, and holds its messages while it starts.
import { dirname, join, relative, sep } from 'node:path';
import type { Compilation } from 'webpack';
import { pageOutput, platformOf } from '../options/platform';
import type { Scope } from '../options/worker-request';
import outputRoot from '../runtime/output-root';
import replay from '../runtime/replay';
import replayOnNode from '../runtime/replay-on-node';
import runningScriptUrl from '../runtime/running-script-url';
import { withoutQuery } from '../support/urls';
import { literal } from './quote';

/** A runtime requirement, and the expression that it provides: the URL of the running worker. */
export const OWN_URL = '__webpack_require__.workerUrl';

export interface StartUp {
  scope: Scope;
  inline: boolean;
}

export const ownUrlCode = (compilation: Compilation, startUp: StartUp): string =>
  `${OWN_URL} = ${ownUrl(compilation, startUp)};`;

function ownUrl({ compiler, outputOptions }: Compilation, { scope, inline }: StartUp): string {
  if (outputOptions.module || outputOptions.chunkFormat === 'module')
    return `${outputOptions.importMetaName}.url`;
  const platform = platformOf(compiler);
  if (platform === 'node')
    return inline ? '__workerUrl__' : 'require("url").pathToFileURL(__filename).href';
  if (inline)
    return `typeof location === "object" ? location.href : ${platform === 'web' ? '""' : '__workerUrl__'}`;
  return scope === 'any' ? `(${runningScriptUrl})()` : 'self.__workerUrl__ || location.href';
}

export const publicPathCode = (compilation: Compilation, startUp: StartUp, file: string): string =>
  `${compilation.compiler.webpack.RuntimeGlobals.publicPath} = ${publicPath(compilation, startUp, file)};`;

/**
 * The page found the worker under its public path, whatever that was at the time, so the worker's
 * URL reveals it.
 */
function publicPath(compilation: Compilation, { scope, inline }: StartUp, file: string): string {
  if (inline) return '__workerUrl__';
  const configured = pageOutput(compilation.compiler).publicPath;
  // A service worker stays on the site when its assets move to a CDN.
  if (
    scope === 'service-worker' &&
    typeof configured === 'string' &&
    /^(https?:)?\/\/[^[]*$/.test(configured)
  ) {
    return `new URL(${literal(configured)}, location.href).href`;
  }
  return outputRootCode(compilation, OWN_URL, file);
}

/** The folders from an emitted file to the output folder. The file may lie above that. */
export function stepsFrom({ outputOptions }: Compilation, file: string): string[] {
  const folder = dirname(join(outputOptions.path!, withoutQuery(file)));
  return relative(folder, outputOptions.path!).split(sep).filter(Boolean);
}

/** An expression for the URL of the output folder, given one for the URL of the emitted `file`. */
export function outputRootCode(compilation: Compilation, fileUrl: string, file: string): string {
  const steps = stepsFrom(compilation, file);
  const down = steps.filter((step) => step !== '..').map((step) => `${encodeURIComponent(step)}/`);
  const root = `(${outputRoot})(${fileUrl}, ${steps.length - down.length})`;
  return down.length > 0 ? `${root} + ${literal(down.join(''))}` : root;
}

/**
 * Wraps webpack's start-up function, so that no message is lost while it runs. It loads `chunkIds`
 * first.
 */
export function startCode({ compiler }: Compilation, chunkIds: unknown[]): string {
  const { startup, ensureChunk } = compiler.webpack.RuntimeGlobals;
  const loadChunks = `Promise.all(${literal(chunkIds)}.map(function (id) { return ${ensureChunk}(id); }))`;
  const start = chunkIds.length > 0 ? `function () { return ${loadChunks}.then(start); }` : 'start';
  const whileHolding = {
    web: `(${replay})`,
    node: `(${replayOnNode})`,
    universal: `(typeof location === "object" ? ${replay} : ${replayOnNode})`,
  }[platformOf(compiler)];
  return `var start = ${startup};\n${startup} = function () { return ${whileHolding}(${start}); };`;
}
