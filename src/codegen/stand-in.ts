// Writes the module that stands in for a worker in the code that starts it. All of it is ES5, but for `export`.
import { targetsNode } from '../options/platform';
import type { AnyLoaderContext } from '../webpack/types';
import { literal, requireOwn } from './quote';
import type { Delivery } from '../loader/deliver';
import { MARKERS } from '../loader/generated-module';
import type { WorkerRequest } from '../options/worker-request';
import { nodeUrl, WebUrls } from './urls';

/** A worker that only tells whether the page may start Blobs. */
const BLOB_PROBE: Delivery = { kind: 'inline', code: 'postMessage(0);close()', licenses: '', usesPublicPath: false };

export function generateModule(loader: AnyLoaderContext, request: WorkerRequest, delivery: Delivery): string {
  const value = exportedValue(loader, request, delivery);
  // An import that is never used can be dropped, but a service worker is wanted for its file alone.
  const pure = request.scope === 'service-worker' ? '' : '/*#__PURE__*/ ';
  return [
    // The page's minifier gathers these, as it does the page's own.
    delivery.kind === 'inline' ? delivery.licenses : '',
    delivery.kind === 'file' && delivery.hashInCode ? `// ${delivery.hashInCode}` : '',
    // Unless it sees an assignment, newer webpack writes a fixed public path into the code, where a worker cannot adapt it.
    delivery.kind === 'shared' && !targetsNode(loader._compiler!)
      ? 'function unused() { __webpack_public_path__ = ""; }'
      : '',
    request.esModule ? `export default ${pure}(function () { return ${value}; })();` : `module.exports = ${value};`,
  ].join('\n');
}

function exportedValue(loader: AnyLoaderContext, request: WorkerRequest, delivery: Delivery): string {
  const onNode = targetsNode(loader._compiler!);
  const urls = new WebUrls(loader, request);
  const startUrl = () => (onNode ? nodeUrl(loader, request, delivery) : urls.toStart(delivery));

  switch (request.exports) {
    case 'code':
      return `function () { return ${urls.toCode(delivery)}; }`;
    case 'locator': {
      const locate = `function () { return ${startUrl()}; }`;
      if (!onNode && request.constructorName !== 'SharedWorker') return locate;
      // The call needs another constructor than the one that it names.
      return `(function (locate) { locate.Worker = ${workerClass(loader, request)}; return locate; })(${locate})`;
    }
    case 'url':
      if (!onNode) return urls.toHandOut(delivery);
      // `worker_threads` takes a path or a URL object, but no URL in a string.
      return request.inline ? startUrl() : `require("url").fileURLToPath(${startUrl()})`;
    case 'constructor': {
      const start = (url: string) => `new ${workerClass(loader, request)}(${url}, ${startOptions(loader, request)})`;
      const canFallBack = delivery.kind === 'inline' && !onNode && request.constructorName !== 'SharedWorker';
      const file = canFallBack ? delivery.fallbackFile : undefined;
      if (!file) return `function (options) { return ${start(startUrl())}; }`;

      const args = [
        requireOwn(loader, 'runtime/stand-in'),
        `function (url) { return ${start('url')}; }`,
        ...[delivery, BLOB_PROBE, { kind: 'file', file } as const].map((each) => urls.toStart(each)),
      ];
      return `function (options) { return ${requireOwn(loader, 'runtime/inline-or-file')}(${args.join(', ')}); }`;
    }
  }
}

function workerClass(loader: AnyLoaderContext, { constructorName = 'Worker' }: WorkerRequest): string {
  if (constructorName === 'Worker')
    return targetsNode(loader._compiler!) ? '(require("worker_threads").Worker)' : 'Worker';
  if (constructorName !== 'SharedWorker') return `self[${literal(constructorName)}]`;
  const trust = loader._compilation!.outputOptions.trustedTypes ? MARKERS.trust : 'String';
  return `(${requireOwn(loader, 'runtime/shared-worker')}(${requireOwn(loader, 'runtime/stand-in')}, ${trust}))`;
}

function startOptions(loader: AnyLoaderContext, { constructorOptions, type }: WorkerRequest): string {
  const given = constructorOptions ? `options || ${literal(constructorOptions)}` : 'options';
  return `${requireOwn(loader, 'runtime/with-type')}(${given}, ${literal(type)})`;
}
