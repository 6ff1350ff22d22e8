// The work of rewrite-calls.ts on a module that may start workers.
import type { Compilation } from 'webpack';
import type { Problem, Rules } from '../../core/analysis/findings';
import { literal } from '../../core/codegen/quote';
import type { FactoryPart } from '../../core/options/worker-request';
import { LIKE_A_URL } from '../../core/plan/call-rules';
import { identityOfFactory } from '../../core/plan/factory-identity';
import { AS_IMPORT, factoryKey } from '../../core/plan/file-names';
import { NAME } from '../../core/support/constants';
import { digest } from '../../core/support/digest';
import { memoize } from '../../core/support/memoize';
import type { CallTarget } from '../../core/transform/edits';
import { LauncherImports } from '../../core/transform/launcher-imports';
import { withMap, type MappedText } from '../../core/transform/mapped-text';
import { isEsModule, parseModule } from '../../core/transform/parse';
import { resolveSites } from '../../core/transform/resolve-sites';
import {
  factoryReader,
  readModule,
  rewriteModule,
  type Reading,
  type ReadModule,
} from '../../core/transform/transform';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import type { SourceMap } from '../common/webpack-like/internals/types';
import { pageCompilation } from '../common/webpack-like/lineage';
import { targetOf } from '../common/webpack-like/read-config';
import { noteUnreadable } from './diagnostics';
import { entryMarkOf } from './entries';
import { findFile } from './find-file';
import { createReporter } from './reporter';
import {
  ownRequest,
  requestOf,
  toLocal,
  usersLayerOf,
  type LauncherOrder,
  type Loader,
} from './requests';

/** The modules that have factories, so that each is read once for the page and all its workers. */
const withFactoriesIn = memoize((page: Compilation) => {
  const modules = new Map<string, ReturnType<typeof readWhole>>();
  page.hooks.seal.tap(NAME, () => modules.clear());
  return modules;
});

/** Gives the module's new code, or nothing if it stays as it is. */
export async function transformModule(
  loader: Loader,
  text: string,
  map: SourceMap,
  rules: Rules,
): Promise<MappedText | undefined> {
  const { module, compilation } = moduleAndCompilationOf(loader)!;
  const reading = { parse: parseModule, rules, target: targetOf(compilation.compiler) };
  const code = withMap(text, map, loader.resourcePath);
  const key = entryMarkOf(loader)?.factory;
  const known = withFactoriesIn(pageCompilation(compilation));
  const identity = `${module.type} ${loader.resource} ${text}`;
  let whole = key === undefined ? undefined : known.get(identity);
  try {
    whole ??= readWhole(code, reading);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return void noteUnreadable(loader, error.message);
  }
  if (whole.places.size > 0) known.set(identity, whole);

  const isCommonJs = module.type === 'javascript/dynamic';
  const read =
    key === undefined
      ? whole.read
      : factoryReader({ ...whole.read, code }, reading, isCommonJs)(whole.places.get(key));
  const edited = await pointAtLaunchers(loader, read);
  return edited === code ? undefined : edited;
}

function readWhole(code: MappedText, reading: Reading) {
  const read = readModule(code, reading);
  const keyed = read.findings.factories.map(
    (each) => [factoryKey(each.fingerprint), each.place] as const,
  );
  // Of equal factories, the first is built.
  return { read, places: new Map(keyed.reverse()) };
}

async function pointAtLaunchers(loader: Loader, read: ReadModule): Promise<MappedText> {
  const report = createReporter(loader, read.code);
  for (const warning of read.warnings) report.warning(warning);
  for (const notice of read.notices) await report.notice(notice);

  const { sites, found } = await resolveSites(read.sites, loader.context, (target) =>
    orderOf(loader, target),
  );
  const usesImport =
    moduleAndCompilationOf(loader)!.module.type === 'javascript/esm' || isEsModule(read.parsed);
  const launchers = new LauncherImports(read.findings, true);

  function launcherOf(target: CallTarget): string {
    const order = found.get(target)!;
    const request = { ...order.request, esModule: usesImport };
    const launcher = toLocal(loader, requestOf({ ...order, request }, target.label));
    if (!usesImport) return `require(${literal(launcher)})`;
    // A hint is given as its launcher loads, and the module's own imports may set the public path.
    return launchers.nameOf(launcher, request.hint !== undefined);
  }

  function refuse(problem: Problem): string {
    report.error(problem);
    return 'null';
  }

  return rewriteModule({ ...read, sites }, { launcherOf, refuse }, () => launchers.edits());
}

async function orderOf(loader: Loader, target: CallTarget): Promise<LauncherOrder | undefined> {
  const { request, worker } = target;
  if (request === undefined) {
    const factoryIdentity = await identifyFactory(loader, worker.factory!);
    return { kind: 'launcher', request: worker, file: ownRequest(loader), factoryIdentity };
  }
  const file = await findFile(loader, request, LIKE_A_URL);
  return file === undefined ? undefined : { kind: 'launcher', request: worker, file };
}

async function identifyFactory(loader: Loader, { fingerprint }: FactoryPart): Promise<string> {
  const caller = { portableRequest: ownRequest(loader), layer: usersLayerOf(loader) };
  const imports = fingerprint.requests.map((request) => findFile(loader, request, AS_IMPORT));
  return digest(identityOfFactory(fingerprint, caller, await Promise.all(imports)));
}
