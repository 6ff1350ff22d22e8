// Tells of the externals that break a worker.
import type {
  Compilation,
  Compiler,
  ExternalModule,
  Module,
  ModuleGraphConnection,
  WebpackError,
} from 'webpack';
import { WORKER_QUERY } from '../../core/options/import-syntax';
import { refusal } from '../../core/plan/advice';
import { isInPackage, queryOf } from '../../core/support/urls';
import {
  describeLostExternal,
  whatIsLacking,
  type External,
} from '../common/webpack-like/lost-externals';
import { addNotice } from '../common/webpack-like/notices';
import {
  hasStaticCommonJs,
  mayBeBundledAgain,
  platformOf,
} from '../common/webpack-like/read-config';
import { hasExternals, readExternal } from './internals';
import { orderIn, WORKER_LAYER } from './requests';

const BUNDLE_IT = 'Let a function in `externals` leave it out for the files of workers.';

const unbundled = (request: string) =>
  `"${request}" is a part of a worker, but a function in \`externals\` keeps it out of the bundle, ` +
  "as Rslib's `bundle: false` does. Set `bundle: true`, with an entry for each file that the " +
  'library exports.';

/** Whether an external stands for code that only a bundled worker can have. */
function isPartOfWorker(compiler: Compiler, request: string, { expression }: External): boolean {
  if (orderIn(request)) return true;
  if (WORKER_QUERY.test(queryOf(request))) return !WORKER_QUERY.test(queryOf(expression));
  // Such a path leads from the source file, and the worker's own file is elsewhere.
  const hasFunction = [compiler.options.externals]
    .flat()
    .some((item) => typeof item === 'function');
  const isLibrary = mayBeBundledAgain(compiler.root) || hasStaticCommonJs(compiler);
  return compiler.isChild() && isLibrary && hasFunction && request.startsWith('.');
}

const importersOf = (connections: ModuleGraphConnection[]): Module[] => [
  ...new Set(connections.flatMap(({ originModule }) => originModule ?? [])),
];

/** To be called when all modules have been built. */
export function checkExternals(compilation: Compilation): void {
  const { compiler, moduleGraph } = compilation;
  if (!hasExternals(compiler)) return;
  const isOfWorker = (module: Module) => compiler.isChild() || module.layer === WORKER_LAYER;
  const modules = [...compilation.modules];
  const loadsScripts = () =>
    modules
      .filter(isOfWorker)
      .some((module) => module.originalSource()?.source().includes('importScripts'));

  for (const module of modules) {
    const external = readExternal(module.identifier());
    if (!external) continue;
    const { userRequest } = module as ExternalModule;
    const connections = [...moduleGraph.getIncomingConnections(module)];
    if (isPartOfWorker(compiler, userRequest, external)) {
      for (const importer of importersOf(connections)) {
        compilation.errors.push(
          Object.assign(refusal(unbundled(userRequest)), { module: importer }) as WebpackError,
        );
      }
      continue;
    }

    // A browser may never reach a `require`, nor a package's import for Node.
    const imports = connections.filter(({ dependency }) => dependency?.type.startsWith('esm'));
    const affected = importersOf(imports).filter(
      (importer) => isOfWorker(importer) && !isInPackage(importer.nameForCondition() ?? ''),
    );
    if (affected.length === 0 || platformOf(compiler) !== 'web') continue;
    const lacking = whatIsLacking(compiler, external, loadsScripts);
    for (const importer of lacking ? affected : []) {
      addNotice(
        compilation,
        importer,
        `${describeLostExternal(userRequest, String(lacking))} ${BUNDLE_IT}`,
      );
    }
  }
}
