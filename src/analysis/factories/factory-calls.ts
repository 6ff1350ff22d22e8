// `spawn(factory)` and `pool(factory)`: the factory moves into a worker, and what starts that takes its place.
import { parse } from 'node:path';
import type { CallExpression, Node } from 'estree';
import { extractLoader, isExtractLoader, originalPlaces } from '../../loader/extract-loader';
import { factoryOf, findFactoryCalls, RPC_REQUEST, soleImport } from './factories';
import { needsOf, readTopLevel, statementsThatLeave, type Needs } from './needs';
import { findObstacle } from './obstacles';
import { chainWithout, isRefreshLoader } from '../../loader/loader-chain';
import { targetsNode } from '../../options/platform';
import { knownString, memberOf } from '../syntax/constants';
import { rangeOf } from '../syntax/module-syntax';
import { throughConstants } from '../syntax/origin';
import { isIgnored, type Argument, type Context } from '../findings';
import { hostedLoader } from '../../calls/hosted-loader';

export function findFactories(context: Context): void {
  const { syntax, module, findings } = context;
  if (!syntax.text.includes(RPC_REQUEST)) return;
  const calls = findFactoryCalls(syntax);
  if (calls.length === 0) return;

  const topLevel = readTopLevel(syntax, calls.map(factoryOf));
  const moved = new Map<Node, Needs>();
  calls.forEach((call, index) => {
    if (isIgnored(context, call)) return;
    const factory = factoryOf(call);
    const needs = needsOf(topLevel, factory);
    const obstacle = findObstacle(topLevel, factory, needs);
    if (obstacle && context.isDependency) return;

    const place = originalPlaces(module)?.[index] ?? index;
    const argument: Argument = {
      range: rangeOf(factory),
      loc: syntax.locate(factory),
      reads: [],
      error: obstacle && { message: obstacle.message, loc: syntax.locate(obstacle.node) },
      ...starter(context, call, place),
    };
    findings.sites.push({ arguments: [argument], edits: [], optional: false });
    moved.set(factory, needs);
  });

  findings.removals.push(...statementsThatLeave(topLevel, moved).map(rangeOf));
}

/** The code of a `Bundled` (see rpc/link.ts), and the modules that it is made of. */
function starter(context: Context, call: CallExpression, place: number): Pick<Argument, 'targets' | 'parts'> {
  const { syntax, module, compilation, defines } = context;
  const options = call.arguments[1];
  const imported = knownString(syntax, soleImport(factoryOf(call))?.source);
  const name = knownString(syntax, memberOf(syntax, options, 'name'), defines) ?? (imported && parse(imported).name);

  // The worker's copy of this file must come out of the same loaders, for the factory to be found at the same place.
  const source = chainWithout(module.request, (path) => isRefreshLoader(path) || isExtractLoader(path));
  const target = (constructorName?: string) => ({
    request: `!!${hostedLoader({ host: 'rpc', name, constructorName, part: `factory ${place + 1}` })}!${extractLoader(place)}!${source}`,
    label: name ?? 'factory',
  });

  if (targetsNode(compilation.compiler)) {
    const adapter = { request: `!!${require.resolve('../../rpc-esm/threads/node-threads')}`, label: 'worker_threads' };
    return { targets: [target(), adapter], parts: [1, '.onNode(', 0, ')'] };
  }
  if (!mayBeShared(context, options)) return { targets: [target()], parts: ['{ start: ', 0, ' }'] };
  return { targets: [target(), target('SharedWorker')], parts: ['{ start: ', 0, ', startShared: ', 1, ' }'] };
}

/** A page pays for SharedWorkers only if the options could ask for one. */
function mayBeShared({ syntax }: Context, options: Node | undefined): boolean {
  const object = options && throughConstants(syntax, options);
  if (object?.type !== 'ObjectExpression') return object !== undefined;
  return (
    memberOf(syntax, object, 'shared') !== undefined ||
    object.properties.some((part) => part.type !== 'Property' || part.computed)
  );
}
