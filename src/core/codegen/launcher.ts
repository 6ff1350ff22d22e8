// Writes a launcher: the module that gives the calling code a worker's URL or constructor. It is
// ES5, unless the output is a module.
import type { WorkerRequest } from '../options/worker-request';
import { CodeWriter, type GeneratedCode } from './code-writer';
import { workerClass, workerConstructor } from './constructor';
import type { Launch, Output } from './description';
import { urlToShow, webPath, webUrl } from './file-url';
import { webScript } from './inline-code';
import { literal } from './quote';
import {
  followed,
  nodeStartUrl,
  orStatic,
  trusted,
  trustFunction,
  webStartUrl,
  webStartUrlFrom,
} from './start-url';
import { OWN_URL } from './worker-runtime';

type Printer = (writer: CodeWriter, launch: Launch) => string;

/** `WorkerRequest` says what each of these is. */
const EXPORTS: Record<Launch['exports'], Printer> = {
  url: plainUrl,
  locator,
  'url-object': urlObjectLocator,
  constructor: workerConstructor,
  factory: bundledFactory,
  code: bundledCode,
};

export function writeLauncher(output: Output, launch: Launch): GeneratedCode {
  const writer = new CodeWriter(output);
  const value = withHint(writer, launch, EXPORTS[launch.exports](writer, launch));
  return writer.finish(value, (expression) =>
    [...preamble(output, launch), exporting(launch, expression)].join('\n'),
  );
}

/** The launcher for where no worker is built: a value that says why when it is used. */
export function writeAbsentWorker(request: WorkerRequest, reason: string): GeneratedCode {
  const { exports, scope, esModule: isEsModule = false } = request;
  const fail = `function () { throw new Error(${literal(reason)}); }`;
  const valueOf = () => {
    if (exports === 'url') return `{ toString: ${fail} }`;
    if (exports === 'factory') return `{ start: ${fail}, noteValues: function () {} }`;
    return exports === 'code' ? `{ code: ${fail} }` : fail;
  };
  return { source: exporting({ scope, isEsModule }, valueOf()) };
}

const ON_SERVER =
  'This worker was started during server rendering. Start it in an effect or an event handler.';

/** What an import form gives on a server, which renders the module and never starts its worker. */
export const writeServerStub = (request: WorkerRequest): GeneratedCode =>
  request.exports === 'url'
    ? { source: 'export default "";' }
    : writeAbsentWorker({ ...request, esModule: true }, ON_SERVER);

function exporting({ isEsModule, scope }: Pick<Launch, 'isEsModule' | 'scope'>, value: string) {
  if (!isEsModule) return `module.exports = ${value};`;
  // An import that is never used can be dropped, but a service worker is wanted for its file alone.
  const pure = scope === 'service-worker' ? '' : '/*#__PURE__*/ ';
  return `export default ${pure}(function () { return ${value}; })();`;
}

function preamble({ platform }: Output, { delivery }: Launch): string[] {
  // The page's minifier gathers these comments, as it does the page's own.
  if (delivery.kind === 'inline') return [delivery.licenses];
  if (delivery.kind === 'own-file') return [];
  if (delivery.kind === 'located') return [`// ${delivery.stamp ?? ''}`];
  if (delivery.name !== undefined) return delivery.stamp ? [`// ${delivery.stamp}`] : [];
  // Unless it sees an assignment, newer webpack writes a fixed public path into the code of the
  // page's chunks, where a worker that shares them cannot adapt it.
  return platform === 'node' ? [] : ['function unused() { __webpack_public_path__ = ""; }'];
}

function withHint(writer: CodeWriter, launch: Launch, value: string): string {
  const { hint, delivery } = launch;
  if (!hint || writer.output.platform === 'node' || delivery.kind !== 'file') return value;
  const args = [webPath(writer, launch, delivery), literal(hint.rel), literal(hint.fetchPriority)];
  return `(${writer.helper('resourceHint')}(${args.join(', ')}), ${value})`;
}

const webString: Printer = (writer, launch) =>
  orStatic(writer, launch, webStartUrl(writer, launch, launch.delivery), '.href');

const nodePath: Printer = (writer, launch) =>
  `${writer.builtIn('url')}.fileURLToPath(${nodeStartUrl(writer, launch)})`;

function plainUrl(writer: CodeWriter, launch: Launch): string {
  // `worker_threads` takes a path or a URL object, but no URL in a string.
  const needsObject = launch.delivery.kind === 'inline' || writer.output.prefersGlobalWorker;
  const onNode = () => (needsObject ? nodeStartUrl : nodePath)(writer, launch);
  return writer.choose(() => followed(writer, launch, webString(writer, launch)), onNode);
}

function locator(writer: CodeWriter, launch: Launch): string {
  const onWeb = () => {
    const url = webString(writer, launch);
    const given = launch.wantsUrlObject ? `${writer.helper('absoluteUrl')}(${url})` : url;
    return followed(writer, launch, trusted(writer, given));
  };
  const onNode = () => (launch.wantsPath ? nodePath : nodeStartUrl)(writer, launch);
  return locatorOf(writer, launch, writer.choose(onWeb, onNode), {});
}

function urlObjectLocator(writer: CodeWriter, launch: Launch): string {
  const { delivery: file } = launch;
  if (file.kind === 'inline') throw new Error('A URL object needs a file.');
  const url = writer.choose(
    () => orStatic(writer, launch, webUrl(writer, launch, file)),
    () => nodeStartUrl(writer, launch),
  );
  const start = writer.choose(
    () => followed(writer, launch, trusted(writer, webStartUrlFrom(writer, launch, 'url', file))),
    () => 'url',
  );
  return locatorOf(writer, launch, url, { start: `function (url) { return ${start}; }` });
}

function locatorOf(writer: CodeWriter, launch: Launch, url: string, given: Record<string, string>) {
  // Some calls need another class than the one that they name.
  const Class = launch.scope === 'worker' ? workerClass(writer, launch) : 'Worker';
  const members = Object.entries(Class === 'Worker' ? given : { ...given, Worker: Class });
  const locate = `function () { return ${url}; }`;
  if (members.length === 0) return locate;
  const assignments = members.map(([name, value]) => `locate.${name} = ${value};`);
  return `(function (locate) { ${assignments.join(' ')} return locate; })(${locate})`;
}

/** See `Bundled` in rpc/threads. The option `shared` chooses at run time, so it may get both. */
function bundledFactory(writer: CodeWriter, launch: Launch): string {
  const { delivery, className, followedAs } = launch;
  const { file, place, name, defaultName, isCompared } = launch.site!;
  const members = [
    `name: ${literal(name)}`,
    `start: ${workerConstructor(writer, { ...launch, className: 'Worker' })}`,
  ];
  // A located URL holds the list of its chunks, which no message should show.
  if (delivery.kind !== 'inline' && delivery.kind !== 'located') {
    members.push(`url: function () { return ${urlToShow(writer, launch, delivery)}; }`);
  }
  const plain = `{ ${members.join(', ')} }`;

  const onWeb = () =>
    className === 'SharedWorker'
      ? `${writer.rpcFile('shared-thread')}.orShared(${plain}, ${workerConstructor(writer, launch)}, ${literal(defaultName)})`
      : plain;
  const onNode = () => {
    const names = ['worker_threads', 'async_hooks', 'os'] as const;
    const builtIns = names.map((name) => writer.builtIn(name));
    return `${writer.rpcFile('node-thread')}.onNode(${plain}, ${builtIns.join(', ')})`;
  };
  let bundled = writer.choose(onWeb, onNode);
  if (followedAs !== undefined) {
    bundled = `${writer.rpcFile('hot')}.followFactory(${writer.threadsOf(followedAs)}, ${bundled})`;
  }
  if (writer.output.isDevelopment) {
    bundled = `${writer.rpcFile('development')}.withChecks(${bundled})`;
  }
  if (!isCompared) return bundled;
  const args = [writer.helper('outlineValues'), bundled, literal(file), place];
  return `${writer.helper('compareValues')}(${args.join(', ')})`;
}

/** See runtime/webworkify.ts. */
function bundledCode(writer: CodeWriter, launch: Launch): string {
  const { delivery } = launch;
  const script =
    delivery.kind === 'inline'
      ? webScript(writer, launch, delivery)
      : `"importScripts(" + JSON.stringify(${writer.need(OWN_URL)}) + ")"`;
  const code = `function () { return ${followed(writer, launch, script)}; }`;
  return `{ code: ${code}, trust: ${trustFunction(writer)} }`;
}
