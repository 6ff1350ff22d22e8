// Writes the modules that are made of the placeholder: a worker's launcher, and its entry.
import { join, resolve } from 'node:path';
import { writeBootstrap } from '../../core/codegen/bootstrap';
import type { GeneratedCode } from '../../core/codegen/code-writer';
import type { Output, RuntimeNames } from '../../core/codegen/description';
import { helperValue } from '../../core/codegen/helpers';
import { writeLauncher, writeServerStub } from '../../core/codegen/launcher';
import { toModuleText } from '../../core/codegen/module-text';
import { literal } from '../../core/codegen/quote';
import type { WorkerRequest } from '../../core/options/worker-request';
import { describeLaunch } from '../../core/plan/describe-launch';
import { withDefaults } from '../../core/plan/plan-worker';
import { targetOf } from './read-source';
import { idOf, PLACEHOLDER, requestOf, type Loader, type Main, type Order } from './requests';
import { stampOf } from './stamp';

const ownFile = (loader: Loader, path: string) => literal(requestOf(loader, join(__dirname, path)));
const pathOf = (loader: Loader, { file }: Main) => resolve(loader.rootContext, file);

export async function generateModule(loader: Loader, order: Order): Promise<string> {
  if (order.kind === 'launcher') return generateLauncher(loader, order.main, order.request);
  if (order.kind === 'entry') return generateEntry(loader, order.main);
  return order.kind === 'stub' ? writeServerStub(order.request).source : '';
}

function outputOf(loader: Loader): Output {
  const { platform, isDevelopment } = targetOf(loader);
  return {
    platform,
    isDevelopment,
    prefersGlobalWorker: false,
    metaUrl: 'import.meta.url',
    // Turbopack locates each worker itself, so no part of its runtime is ever named.
    runtime: {} as RuntimeNames,
    hasHelperModules: true,
    followThreads: `require(${ownFile(loader, 'follow.js')}).threadsOf(import.meta.turbopackHot)`,
  };
}

const textOf = (loader: Loader, code: GeneratedCode) =>
  toModuleText(code, {
    file: (path) => requestOf(loader, path),
    helper: (name) => requestOf(loader, join(__dirname, '../../runtime', fileOfHelper(name))),
  });

const fileOfHelper = (name: string) =>
  `${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}.js`;

async function generateLauncher(loader: Loader, main: Main, given: WorkerRequest): Promise<string> {
  const target = targetOf(loader);
  const request = withDefaults(given, target);
  const isOnWeb = target.platform === 'web';
  const stamp = target.isDevelopment ? await stampOf(loader, main) : undefined;
  const locate = (className: string) =>
    isOnWeb ? locateOnWeb(loader, main, className) : locateOnNode(loader, main);
  const launch = describeLaunch(target, request, pathOf(loader, main), {
    kind: 'located',
    locate,
    stamp,
  });
  const name = [main.file, request.factory?.place].join(' ').trim();
  const code = writeLauncher(outputOf(loader), {
    ...launch,
    // Turbopack serves a worker from the site, and its script refuses to run anywhere else.
    foreignFile: { kind: 'as-is' },
    followedAs: isOnWeb && target.isDevelopment ? name : undefined,
  });
  const text = textOf(loader, isOnWeb || !main.keys ? code : forServerFactory(loader, main, code));
  // Turbopack drops a server's comments, and would see no change if the stamp were only in one.
  return stamp ? `${text}\nexport const stamp = ${literal(stamp)};` : text;
}

const CAPTURE_URL = `(${helperValue('followedUrl')})`;

/** Turbopack tells a worker's URL only to the class in its own syntax. */
function locateOnWeb(loader: Loader, main: Main, className: string): string {
  if (main.starters?.at(-1) === idOf(main)) return 'location';
  const { imported, starters } = main;
  const served = imported ? { file: imported, imported, starters } : main;
  const entry = requestOf(loader, PLACEHOLDER, { kind: 'entry', main: served });
  const start = `new ${className}(new URL(${literal(entry)}, import.meta.url))`;
  return `${CAPTURE_URL}(function () { ${start}; }, globalThis, ${literal(className)})`;
}

/** On Node it takes only a real file, with no query. For a factory, that is the file of its call. */
function locateOnNode(loader: Loader, main: Main): string {
  const threads = 'require("node:worker_threads")';
  const file = literal(requestOf(loader, pathOf(loader, main)));
  const start = `new threads.Worker(new URL(${file}, import.meta.url))`;
  const path = `${CAPTURE_URL}(function () { var threads = ${threads}; ${start}; }, ${threads})`;
  return main.keys
    ? `require(${ownFile(loader, 'server-factory.js')}).urlOf(${path}, ${literal(idOf(main))})`
    : `require("node:url").pathToFileURL(${path})`;
}

/** See server-factory.ts. */
function forServerFactory(loader: Loader, main: Main, code: GeneratedCode): GeneratedCode {
  const runtime = `require(${ownFile(loader, 'server-factory.js')})`;
  const load = (request: string) => `function () { return require(${literal(request)}); }`;
  const entry = load(requestOf(loader, PLACEHOLDER, { kind: 'entry', main }));
  const divert = `${runtime}.divert(${literal(idOf(main))}, ${entry}, ${load(mainRequest(loader, main))});`;
  const isServerOnly =
    /(^|\/)pages\/api\//.test(main.file) || 'require("#is-react-server").default';
  const bundled = `function () { return ${runtime}.onServer(${code.code}.apply(null, arguments), ${isServerOnly}); }`;
  return { source: `${divert}\n${code.source}`, code: `(${bundled})` };
}

function mainRequest(loader: Loader, main: Main): string {
  const path = pathOf(loader, main);
  const { keys, starters = [] } = main;
  const within = [...starters, idOf(main)];
  return requestOf(
    loader,
    path,
    keys ? { kind: 'factory', keys, within } : { kind: 'worker', within },
  );
}

/** Turbopack publishes an entry's file as it is too, which here is only the placeholder. */
function generateEntry(loader: Loader, main: Main): string {
  const request = mainRequest(loader, main);
  // For a module that starts asynchronously, this gives a promise.
  const run = `function () { return require(${literal(request)}); }`;
  if (main.keys ?? main.imported) {
    const factory = `function () { return import(/* webpackMode: "eager" */ ${literal(request)}); }`;
    const loadFactory = main.imported ? `function () { return { default: ${factory} }; }` : run;
    const load = `function () { return Promise.resolve().then(${loadFactory}); }`;
    return textOf(loader, writeBootstrap(outputOf(loader), 'rpc', load));
  }
  return `require(${ownFile(loader, '../../runtime/replay.js')})(${run});`;
}
