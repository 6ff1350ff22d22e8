// Points a module's calls and import forms at their launchers.
import { dirname } from 'node:path';
import type { Problem } from '../../core/analysis/findings';
import { rangeOf } from '../../core/analysis/syntax/module-syntax';
import { literal } from '../../core/codegen/quote';
import { WORKER_QUERY, type ImportForm } from '../../core/options/import-syntax';
import type { FactoryPart, WorkerRequest } from '../../core/options/worker-request';
import { adviceOnMissingFile, refusal } from '../../core/plan/advice';
import { factoryKey, relativePath } from '../../core/plan/file-names';
import { isInPackage, withoutQuery } from '../../core/support/urls';
import type { CallSite, CallTarget } from '../../core/transform/edits';
import { importsOf, type Import } from '../../core/transform/imports';
import { LauncherImports } from '../../core/transform/launcher-imports';
import {
  originalPosition,
  type MappedText,
  type Replacement,
} from '../../core/transform/mapped-text';
import { isEsModule } from '../../core/transform/parse';
import { readForm } from '../../core/transform/required-forms';
import { holdsForFiles, resolveSites } from '../../core/transform/resolve-sites';
import { rewriteModule, type ReadModule } from '../../core/transform/transform';
import { findFile, findWorkerFile, SCRIPT } from './read-source';
import { doesNotWork, refuseWorker } from './refusals';
import { idOf, PLACEHOLDER, requestOf, type Loader, type Main, type Order } from './requests';
import { unfoldTypeofWindow } from './typeof-window';

const FOLLOW = require.resolve('./follow');

/** Gives the module's new code, or the same object if it stays as it is. */
export async function transformModule(
  loader: Loader,
  read: ReadModule,
  order?: Order,
): Promise<MappedText> {
  const { resourcePath: path } = loader;
  const isInBrowser = loader.getOptions().platform === 'web';
  const within = isInBrowser && order && 'within' in order ? order.within : undefined;
  const isInWorker = within !== undefined;
  const report = (problem: Problem) => loader.emitError(describe(loader, read, problem));
  await warn(loader, read);

  const outerKeys = order?.kind === 'factory' ? order.keys : [];
  const checked = isInBrowser
    ? withRefusals(read.sites, ({ worker }) => refuseWorker(worker))
    : read.sites;
  const { sites: resolved, found } = await resolveSites(checked, dirname(path), async (target) => {
    const main = await mainOf(loader, target, outerKeys);
    return main && { ...main, starters: within };
  });
  const sites = withRefusals(resolved, (target) => refuseRing(found.get(target)));
  const ofImports = await Promise.all(
    importsOf(read).map((each) => editImport(loader, read, each, within, report)),
  );

  const usesImport = isEsModule(read.parsed);
  const launchers = new LauncherImports(read.findings, usesImport);
  const standIns = {
    launcherOf: (target: CallTarget) =>
      launchers.nameOf(launcherOf(loader, found.get(target)!, target.worker)),
    refuse: (problem: Problem) => (report(problem), 'null'),
  };
  const isFollowed = isInBrowser && loader.mode === 'development' && usesImport && !isInWorker;
  return rewriteModule({ ...read, sites }, standIns, () => [
    ...launchers.edits(),
    ...ofImports.flat(),
    ...(isInWorker ? unfoldTypeofWindow(read.parsed) : []),
    ...(isFollowed && sites.length > 0 ? markTopLevel(loader, read) : []),
  ]);
}

/** Turbopack gives a loader's problem no position of its own. */
function describe(loader: Loader, { code }: ReadModule, { loc, message }: Problem): Error {
  const { line, column } = originalPosition(code, loc.start);
  const file = relativePath(loader.rootContext, loader.resourcePath);
  return refusal(`${file} ${line}:${column} ${message}`);
}

/** Next.js fails no build on a warning, so a notice is one too. */
async function warn(loader: Loader, read: ReadModule): Promise<void> {
  const find = (url: string) => findWorkerFile(loader, loader.resourcePath, url);
  for (const warning of read.warnings) loader.emitWarning(describe(loader, read, warning));
  // Turbopack's own syntax is left to Turbopack.
  for (const notice of read.notices.filter(({ newUrl }) => !newUrl)) {
    if (await holdsForFiles(notice, find)) loader.emitWarning(describe(loader, read, notice));
  }
}

function withRefusals(sites: CallSite[], reasonOf: (target: CallTarget) => string | undefined) {
  return sites.map((site) => ({
    ...site,
    arguments: site.arguments.map((argument) => {
      const message = argument.targets.map(reasonOf).find(Boolean);
      return message && !argument.error
        ? { ...argument, error: { message, loc: argument.loc } }
        : argument;
    }),
  }));
}

/** A worker that starts itself has its own URL, but it cannot tell that of its starter. */
function refuseRing(main: Main | undefined): string | undefined {
  const starters = main?.starters ?? [];
  const place = main ? starters.indexOf(idOf(main)) : -1;
  if (place === -1 || place === starters.length - 1) return undefined;
  const files = [...starters.slice(place), starters[place]!];
  return doesNotWork(`A ring of workers that start each other (${files.join(' → ')})`);
}

async function mainOf(
  loader: Loader,
  { request, worker: { factory } }: CallTarget,
  outerKeys: string[],
): Promise<Main | undefined> {
  const { resourcePath: caller, rootContext } = loader;
  if (factory) {
    const keys = [...outerKeys, factoryKey(factory.fingerprint)];
    // A factory may start itself, and the list must not grow for ever.
    return {
      file: relativePath(rootContext, caller),
      keys: keys.slice(0, keys.indexOf(keys.at(-1)!) + 1),
      imported: await importedBy(loader, factory),
    };
  }
  const path = await findWorkerFile(loader, caller, request!);
  return path === undefined ? undefined : { file: relativePath(rootContext, path) };
}

async function importedBy(loader: Loader, { soleRequest }: FactoryPart) {
  if (soleRequest === undefined || soleRequest.includes('?')) return undefined;
  const isInBrowser = loader.getOptions().platform === 'web';
  const path = isInBrowser ? await findFile(loader, loader.resourcePath, soleRequest) : undefined;
  return path && SCRIPT.test(path) ? relativePath(loader.rootContext, path) : undefined;
}

const launcherOf = (loader: Loader, main: Main, worker: WorkerRequest) =>
  requestOf(loader, PLACEHOLDER, {
    kind: 'launcher',
    main,
    request: { ...worker, esModule: true },
  });

/** `worker!x` does not resolve on Turbopack, and a server would run `pkg/x?worker` as an external. */
async function editImport(
  loader: Loader,
  read: ReadModule,
  { source, request }: Import,
  within: string[] | undefined,
  report: (problem: Problem) => void,
): Promise<Replacement[]> {
  const range = rangeOf(source);
  const replace = (text: string) => [{ range, text: literal(text) }];
  function refuse(message: string): Replacement[] {
    report({ message, loc: source.loc as Problem['loc'] });
    return replace(requestOf(loader, PLACEHOLDER, { kind: 'stub', request: ANY_WORKER }));
  }

  if (request === undefined) {
    const text = read.code.text.slice(...range).replace(/['"`]\s*$/, '');
    const isForm = WORKER_QUERY.test(text) || /^.worker[!?]/.test(text);
    return isForm ? refuse(doesNotWork('An import of a worker by a computed name')) : [];
  }
  const form = readForm(request);
  if (form) {
    const answer = await answerForm(loader, form, within);
    return typeof answer === 'string' ? replace(answer) : refuse(answer.message);
  }

  // Next.js folds `typeof window` in the project's files, so a worker needs copies of its own. One
  // that lies in a package gets copies of that package's files, by which it can tell that it starts itself.
  if (!within || request.includes('?')) return [];
  const path = await findFile(loader, loader.resourcePath, request);
  if (!path || !SCRIPT.test(path) || (isInPackage(path) && !isOfOwnPackage(loader, request)))
    return [];
  return replace(requestOf(loader, path, { kind: 'worker', within }));
}

const isOfOwnPackage = (loader: Loader, request: string) =>
  isInPackage(loader.resourcePath) && request.startsWith('.');

const ANY_WORKER: WorkerRequest = { exports: 'constructor', scope: 'worker' };

/** Gives the request that takes the place of an import form. */
async function answerForm(
  loader: Loader,
  { file, worker }: ImportForm,
  starters?: string[],
): Promise<string | Error> {
  if (loader.getOptions().platform !== 'web') {
    return requestOf(loader, PLACEHOLDER, { kind: 'stub', request: worker });
  }
  const reason = file.includes('!') ? doesNotWork('A loader in a request') : refuseWorker(worker);
  if (reason) return new Error(reason);
  const path = await findFile(loader, loader.resourcePath, withoutQuery(file));
  if (!path)
    return new Error(`Module not found: Can't resolve '${file}'. ${adviceOnMissingFile(file)}`);
  const main = { file: relativePath(loader.rootContext, path), starters };
  const ring = refuseRing(main);
  if (ring) return new Error(ring);
  return requestOf(loader, PLACEHOLDER, { kind: 'launcher', main, request: worker });
}

/** Lets follow.ts tell which threads a module starts as it loads, and so starts again after an edit. */
function markTopLevel(loader: Loader, { findings }: ReadModule): Replacement[] {
  const { bodyStart, bodyEnd } = findings;
  const follow = `require(${literal(requestOf(loader, FOLLOW))})`;
  return [
    { range: [bodyStart, bodyStart], text: `${follow}.enter(import.meta.turbopackHot);` },
    { range: [bodyEnd, bodyEnd], text: `\n;${follow}.leave();` },
  ];
}
