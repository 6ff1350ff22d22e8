// Writes a launcher: the module that gives the calling code a worker's URL or constructor. It is
// ES5, unless the output is a module.
import type { Compilation } from 'webpack';
import type { WorkerRequest } from '../options/worker-request';
import { CodeWriter, type GeneratedCode } from './code-writer';
import type { Delivery } from './delivery';
import { literal } from './quote';
import { nodeUrl, nodeUrlToShow, staticUrl, WebUrls } from './urls';

/** A worker that only tells whether the page may start Blobs. */
const BLOB_PROBE: Delivery = {
  kind: 'inline',
  code: 'postMessage(0);close()',
  licenses: '',
  usesPublicPath: false,
};

function exporting({ esModule, scope }: WorkerRequest, expression: string): string {
  if (!esModule) return `module.exports = ${expression};`;
  // An import that is never used can be dropped, but a service worker is wanted for its file alone.
  const pure = scope === 'service-worker' ? '' : '/*#__PURE__*/ ';
  return `export default ${pure}(function () { return ${expression}; })();`;
}

/** The launcher for where no worker is built: a value that says why when it is used. */
export function writeAbsentWorker(request: WorkerRequest, reason: string): GeneratedCode {
  const fail = `function () { throw new Error(${literal(reason)}); }`;
  return { source: exporting(request, request.exports === 'url' ? `{ toString: ${fail} }` : fail) };
}

/** `followedAs` names the worker, if its threads are to be followed through hot updates. */
export function writeLauncher(
  compilation: Compilation,
  request: WorkerRequest,
  delivery: Delivery,
  followedAs?: string,
): GeneratedCode {
  const writer = new CodeWriter(compilation, followedAs);
  const value = withHint(writer, request, delivery, exportedValue(writer, request, delivery));
  const preamble = [
    // The page's minifier gathers these, as it does the page's own.
    delivery.kind === 'inline' && delivery.licenses,
    'stamp' in delivery && delivery.stamp && `// ${delivery.stamp}`,
    // Unless it sees an assignment, newer webpack writes a fixed public path into the code, where a
    // worker cannot adapt it.
    delivery.kind === 'shared' &&
      writer.platform !== 'node' &&
      'function unused() { __webpack_public_path__ = ""; }',
  ];
  return writer.finish(value, (expression) =>
    [...preamble, exporting(request, expression)].filter(Boolean).join('\n'),
  );
}

function withHint(
  writer: CodeWriter,
  request: WorkerRequest,
  delivery: Delivery,
  value: string,
): string {
  const { hint } = request;
  if (!hint || writer.platform === 'node' || delivery.kind === 'inline' || delivery.kind === 'self')
    return value;
  const args = [
    new WebUrls(writer, request).toPath(delivery),
    literal(hint.rel),
    literal(hint.fetchPriority),
  ];
  return `(${writer.helper('resourceHint')}(${args.join(', ')}), ${value})`;
}

function exportedValue(writer: CodeWriter, request: WorkerRequest, delivery: Delivery): string {
  const urls = new WebUrls(writer, request);
  const onNode = () => nodeUrl(writer, request, delivery);

  switch (request.exports) {
    case 'code':
      return `function () { return ${writer.followed('handOut', urls.toCode(delivery))}; }`;
    case 'url': {
      // `worker_threads` takes a path or a URL object, but no URL in a string.
      const path = () =>
        request.inline ? onNode() : `${writer.builtIn('url')}.fileURLToPath(${onNode()})`;
      return writer.choose(() => urls.toHandOut(delivery), path);
    }
    case 'locator':
      return locator(
        writer,
        request,
        writer.choose(() => urls.toStart(delivery), onNode),
      );
    case 'url-object': {
      if (delivery.kind === 'inline') throw new Error('A URL object needs a file.');
      const start = writer.choose(
        () => urls.toStartFrom('url', delivery),
        () => 'url',
      );
      const url = writer.choose(() => urls.toObject(delivery), onNode);
      return locator(writer, request, url, `locate.start = function (url) { return ${start}; };`);
    }
    case 'constructor':
      return workerConstructor(writer, request, delivery);
    case 'factory':
      return bundledFactory(writer, request, delivery);
  }
}

function locator(writer: CodeWriter, request: WorkerRequest, url: string, members = ''): string {
  const locate = `function () { return ${url}; }`;
  // Some calls need another constructor than the one that they name.
  const needsClass = request.scope === 'worker' && workerClass(writer, request) !== 'Worker';
  const all = needsClass ? `${members}locate.Worker = ${workerClass(writer, request)};` : members;
  return all ? `(function (locate) { ${all} return locate; })(${locate})` : locate;
}

function workerConstructor(writer: CodeWriter, request: WorkerRequest, delivery: Delivery): string {
  const { constructorName = 'Worker', constructorOptions, type } = request;
  const urls = new WebUrls(writer, request);
  const start = (url: string) => `new ${workerClass(writer, request)}(${url}, options)`;

  const onWeb = () => {
    const file =
      delivery.kind === 'inline' && constructorName !== 'SharedWorker' && delivery.fallbackFile;
    if (file) {
      const choices = [delivery, BLOB_PROBE, { kind: 'file', file } as const].map((each) =>
        urls.toStart(each),
      );
      const args = [
        writer.helper('relay'),
        `function (url) { return ${start('url')}; }`,
        ...choices,
      ];
      return `${writer.helper('inlineOrFile')}(${args.join(', ')})`;
    }
    const isBeside = /^(Shared)?Worker$/.test(constructorName) && urls.isBeside(delivery);
    if (!isBeside) return start(urls.toStart(delivery));
    // Other bundlers look for exactly this, and then bundle the worker's file with its chunks.
    const staticStart = `new ${constructorName}(${staticUrl(writer, delivery)}, ${staticOptions(request)})`;
    return `${isBeside} ? ${staticStart} : ${start(urls.toStart(delivery))}`;
  };

  const given = constructorOptions ? `options || ${literal(constructorOptions)}` : 'options';
  const worker = writer.choose(
    () => `(${onWeb()})`,
    () => start(nodeUrl(writer, request, delivery)),
  );
  // The options of a factory's worker are our own, have no type yet, and may be changed.
  const setType =
    request.exports === 'factory'
      ? type && `options.type = ${literal(type)};`
      : `options = ${writer.helper('withType')}(${given}, ${literal(type)});`;
  return `function (options) { ${setType ?? ''} return ${worker}; }`;
}

/**
 * Vite evaluates this object to learn the type, so the other options are getters, which it does not
 * call.
 */
function staticOptions({ type = 'classic', constructorName }: WorkerRequest): string {
  const names = [
    'name',
    'credentials',
    ...(constructorName === 'SharedWorker' ? ['extendedLifetime', 'sameSiteCookies'] : []),
  ];
  return `{ type: ${literal(type)}, ${names.map((name) => `get ${name}() { return options.${name}; }`).join(', ')} }`;
}

/**
 * See `Bundled` in rpc/threads. A request for a SharedWorker gets both kinds, since the options
 * decide at run time.
 */
function bundledFactory(writer: CodeWriter, request: WorkerRequest, delivery: Delivery): string {
  const start = workerConstructor(writer, { ...request, constructorName: 'Worker' }, delivery);
  const members = [`start: ${start}`];
  if (delivery.kind !== 'inline') {
    const url = writer.choose(
      () => new WebUrls(writer, request).toShow(delivery),
      () => nodeUrlToShow(writer, request, delivery),
    );
    members.push(`url: function () { return ${url}; }`);
  }
  const plain = `{ ${members.join(', ')} }`;

  const onWeb = () => {
    if (request.constructorName !== 'SharedWorker') return plain;
    const startShared = workerConstructor(writer, request, delivery);
    return `${writer.rpcFile('shared-thread')}.orShared(${plain}, ${startShared})`;
  };
  const onNode = () => {
    const builtIns = (['worker_threads', 'async_hooks', 'os'] as const).map((name) =>
      writer.builtIn(name),
    );
    return `${writer.rpcFile('node-thread')}.onNode(${plain}, ${builtIns.join(', ')})`;
  };
  const bundled = writer.choose(onWeb, onNode);
  if (writer.followedAs === undefined) return bundled;
  return `${writer.rpcFile('hot')}.followFactory(${writer.threads}, ${bundled})`;
}

function workerClass(writer: CodeWriter, { constructorName = 'Worker' }: WorkerRequest): string {
  if (constructorName === 'Worker') {
    return writer.choose(
      () => 'Worker',
      () => `(${writer.builtIn('worker_threads')}.Worker)`,
    );
  }
  if (constructorName !== 'SharedWorker') return `self[${literal(constructorName)}]`;
  const trust = writer.compilation.outputOptions.trustedTypes
    ? writer.global('createScriptUrl')
    : 'String';
  return `(${writer.helper('sharedWorker')}(${writer.helper('relay')}, ${trust}))`;
}
