// The code by which a worker learns where it is, and holds its messages while it starts.
import outputRoot from '../../runtime/output-root';
import replay from '../../runtime/replay';
import replayOnNode from '../../runtime/replay-on-node';
import runningScriptUrl from '../../runtime/running-script-url';
import type { Bootstrap, Platform } from '../options/worker-request';
import { IS_WEB } from './code-writer';
import type { Output, StartUp } from './description';
import { literal } from './quote';
import { REPORT_FAILED_START } from './shim';

/** A runtime requirement, and the expression that it provides: the URL of the running worker. */
export const OWN_URL = '__webpack_require__.workerUrl';

/** On Node, the URL of a CommonJS file. An inline worker counts as a file in the output folder. */
export const FILE_URL = 'require("url").pathToFileURL(__filename).href';

export const ownUrlCode = (output: Output, startUp: StartUp): string =>
  `${OWN_URL} = ${ownUrl(output, startUp)};`;

function ownUrl({ platform, metaUrl }: Output, { scope, isInline, isModule }: StartUp): string {
  if (isModule) return metaUrl;
  if (platform === 'node') {
    return isInline ? '__workerUrl__' : FILE_URL;
  }
  if (isInline) {
    const elsewhere = platform === 'web' ? '""' : '__workerUrl__';
    return `${IS_WEB} ? self.__workerScript__ || location.href : ${elsewhere}`;
  }
  return scope === 'any' ? `(${runningScriptUrl})()` : 'self.__workerUrl__ || location.href';
}

/** `steps` lead from the worker's file to the output folder. */
export function publicPathCode(output: Output, startUp: StartUp, steps: string[]): string {
  const value =
    output.platform === 'node'
      ? outputRootCode(FILE_URL, startUp.isInline ? [] : steps)
      : publicPath(startUp, steps);
  return `${output.runtime.publicPath} = ${value};`;
}

/**
 * What an inline worker has in the place of `import`, for its externals. A relative one is looked
 * for in `folder` of the output, where the worker's file would be.
 */
export function inlineImportCode(platform: Platform, folder: string): string {
  const root = platform === 'node' ? outputRootCode(FILE_URL, []) : '__workerUrl__';
  const beside = `new URL(url, ${root} + ${literal(encodeURI(folder))}).href`;
  return `(function (url) { return import(/^\\.{0,2}\\//.test(url) ? ${beside} : url); })`;
}

/**
 * The page found the worker under its public path, whatever that was at the time, so the worker's
 * URL reveals it.
 */
function publicPath({ scope, isInline, configuredPublicPath = '' }: StartUp, steps: string[]) {
  if (isInline) return '__workerUrl__';
  // A service worker stays on the site when its assets move to a CDN.
  if (scope === 'service-worker' && /^(https?:)?\/\/[^[]*$/.test(configuredPublicPath)) {
    return `new URL(${literal(configuredPublicPath)}, location.href).href`;
  }
  return outputRootCode(OWN_URL, steps);
}

/** An expression for the URL of the output folder, given one for a file that is `steps` from it. */
export function outputRootCode(fileUrl: string, steps: string[]): string {
  const down = steps.filter((step) => step !== '..').map((step) => `${encodeURIComponent(step)}/`);
  const root = `(${outputRoot})(${fileUrl}, ${steps.length - down.length})`;
  return down.length > 0 ? `${root} + ${literal(down.join(''))}` : root;
}

/**
 * Wraps webpack's start-up function, so that no message is lost while it runs. It loads `chunkIds`
 * first. `bootstrap` is the code of ours that the worker starts in.
 */
export function startCode(
  { runtime, platform }: Output,
  chunkIds: unknown[],
  bootstrap?: Bootstrap,
): string {
  const { startup, ensureChunk } = runtime;
  const loading = `${literal(chunkIds)}.map(function (id) { return ${ensureChunk}(id); })`;
  const afterChunks = `function () { return Promise.all(${loading}).then(start); }`;
  const whileHolding = {
    web: `(${replay})`,
    node: `(${replayOnNode})`,
    universal: `(${IS_WEB} ? ${replay} : ${replayOnNode})`,
  }[platform];
  const held = `${whileHolding}(${chunkIds.length > 0 ? afterChunks : 'start'})`;
  const isRemote = bootstrap === 'rpc' && platform !== 'node';
  const report = isRemote ? `if ("onconnect" in globalThis) self.${REPORT_FAILED_START}\n` : '';
  return `${report}var start = ${startup};\n${startup} = function () { return ${held}; };`;
}
