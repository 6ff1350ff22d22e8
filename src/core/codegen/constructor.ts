// Expressions for the function that makes a worker, and for the class that it uses.
import type { CodeWriter } from './code-writer';
import type { EmittedFile, Launch } from './description';
import { isBeside, staticUrl } from './file-url';
import { literal } from './quote';
import { followed, nodeStartUrl, trusted, trustFunction, urlMaker, webStartUrl } from './start-url';

/** A worker that only tells whether the page may start Blobs. */
const BLOB_PROBE = 'postMessage(0);close()';

export function workerClass(writer: CodeWriter, { className, exports }: Launch): string {
  if (className === 'SharedWorker') {
    const args = [writer.helper('agreeOnUrl'), writer.helper('pageUrl'), trustFunction(writer)];
    return `(${writer.helper('sharedWorker')}(${args.join(', ')}))`;
  }
  if (className !== 'Worker') return `self[${literal(className)}]`;

  const onNode = () => {
    const ofThreads = `${writer.builtIn('worker_threads')}.Worker`;
    // A remote needs the methods of Node's class.
    const prefersGlobal = writer.output.prefersGlobalWorker && exports !== 'factory';
    return prefersGlobal ? `(globalThis.Worker || ${ofThreads})` : `(${ofThreads})`;
  };
  return writer.choose(() => 'Worker', onNode);
}

/** A function that takes a worker's options, and starts it. */
export function workerConstructor(writer: CodeWriter, launch: Launch): string {
  const worker = writer.choose(
    () => `(${startOnWeb(writer, launch)})`,
    () => construct(writer, launch, nodeStartUrl(writer, launch)),
  );
  return `function (options) { ${setType(writer, launch)} return ${worker}; }`;
}

function setType(writer: CodeWriter, { exports, type, defaultOptions }: Launch): string {
  // The options of a factory's worker are our own, have no type yet, and may be changed.
  if (exports === 'factory') return type ? `options.type = ${literal(type)};` : '';
  const given = defaultOptions ? `options || ${literal(defaultOptions)}` : 'options';
  return `options = ${writer.helper('withType')}(${given}, ${literal(type)});`;
}

const construct = (writer: CodeWriter, launch: Launch, url: string) =>
  `new ${workerClass(writer, launch)}(${url}, options)`;

const toStart = (writer: CodeWriter, launch: Launch, url: string) =>
  followed(writer, launch, trusted(writer, url));

function startOnWeb(writer: CodeWriter, launch: Launch): string {
  const { delivery, className } = launch;
  const url = toStart(writer, launch, webStartUrl(writer, launch, delivery));
  if (delivery.kind === 'inline') {
    return delivery.fallback && className !== 'SharedWorker'
      ? startInlineOrFile(writer, launch, url, delivery.fallback)
      : construct(writer, launch, url);
  }

  const condition = /^(Shared)?Worker$/.test(className) && isBeside(writer, launch, delivery);
  if (!condition) return construct(writer, launch, url);
  // Other bundlers look for exactly this, and then bundle the worker's file with its chunks.
  const staticStart = `new ${className}(${staticUrl(writer, delivery)}, ${staticOptions(launch)})`;
  return `${condition} ? ${staticStart} : ${construct(writer, launch, url)}`;
}

function startInlineOrFile(writer: CodeWriter, launch: Launch, url: string, file: EmittedFile) {
  const args = [
    writer.helper('relay'),
    `function (url) { return ${construct(writer, launch, 'url')}; }`,
    url,
    toStart(writer, launch, `${urlMaker(writer, launch)}(${literal(BLOB_PROBE)})`),
    toStart(writer, launch, webStartUrl(writer, launch, file)),
  ];
  return `${writer.helper('inlineOrFile')}(${args.join(', ')})`;
}

/**
 * Vite evaluates this object to learn the type, so the other options are getters, which it does not
 * call.
 */
function staticOptions({ type = 'classic', className }: Launch): string {
  const names = ['name', 'credentials'];
  if (className === 'SharedWorker') names.push('extendedLifetime', 'sameSiteCookies');
  const getters = names.map((name) => `get ${name}() { return options.${name}; }`);
  return `{ type: ${literal(type)}, ${getters.join(', ')} }`;
}
