// `spawn(factory)` and `pool(factory)`: the factory moves into a worker, and what starts that takes its place.
import { parse } from 'node:path';
import type { CallExpression, Node } from 'estree';
import type { Context } from '../findings';
import { RPC_REQUEST } from '../may-start-workers';
import { isIgnored } from '../syntax/comments';
import { knownString, memberOf } from '../syntax/constants';
import { rangeOf } from '../syntax/module-syntax';
import { throughConstants } from '../syntax/origin';
import { factoryOf, findFactoryCalls, soleImport } from './factories';
import { needsOf, readTopLevel, statementsThatLeave, type Needs } from './needs';
import { findObstacle } from './obstacles';

export function findFactories(context: Context): void {
  const { syntax, findings } = context;
  if (!syntax.text.includes(RPC_REQUEST)) return;
  const calls = findFactoryCalls(syntax);
  if (calls.length === 0) return;

  const topLevel = readTopLevel(syntax, calls.map(factoryOf));
  const moved = new Map<Node, Needs>();
  calls.forEach((call, index) => {
    if (isIgnored(syntax, call)) return;
    const factory = factoryOf(call);
    const needs = needsOf(topLevel, factory);
    const obstacle = findObstacle(topLevel, factory, needs);
    if (obstacle && context.isDependency) return;

    findings.factories.push({
      loc: syntax.locate(factory),
      error: obstacle && { message: obstacle.message, loc: syntax.locate(obstacle.node) },
      place: context.factoryPlaces?.[index] ?? index,
      name: nameOf(context, call),
      mayBeShared: mayBeShared(context, call.arguments[1]),
    });
    moved.set(factory, needs);
  });

  findings.removals = statementsThatLeave(topLevel, moved).map(rangeOf);
}

function nameOf({ syntax, defines }: Context, call: CallExpression): string | undefined {
  const imported = knownString(syntax, soleImport(factoryOf(call))?.source);
  return (
    knownString(syntax, memberOf(syntax, call.arguments[1], 'name'), defines) ?? (imported && parse(imported).name)
  );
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
