// `spawn(factory)` and `pool(factory)`: the factory moves into a worker, and what starts that takes
// its place.
import { parse } from 'node:path';
import type { CallExpression, Node } from 'estree';
import type { Context } from '../findings';
import { RPC_REQUEST } from '../may-start-workers';
import { isIgnored, magicOptionsAt } from '../syntax/comments';
import { knownString, memberOf } from '../syntax/constants';
import { rangeOf, type ModuleSyntax } from '../syntax/module-syntax';
import { firstFrom } from '../syntax/text';
import { throughConstants } from '../syntax/origin';
import { factoryOf, findFactoryCalls, soleImport } from './factories';
import { findDoubts } from './doubts';
import { findEscapes } from './escapes';
import { needsOf } from './needs';
import { findObstacle, type Obstacle } from './obstacles';
import { TopLevel } from './top-level';
import type { Unit } from './units';

export function findFactories(context: Context): void {
  const { syntax, findings } = context;
  if (!syntax.text.includes(RPC_REQUEST)) return;
  const calls = findFactoryCalls(syntax);
  const escapes = findEscapes(syntax, calls);
  const warned = new Set<Node>();
  const warn = ({ node, message }: Obstacle) => {
    if (context.isDependency || warned.has(node) || isSilenced(syntax, node)) return;
    warned.add(node);
    findings.warnings.push({ message, loc: syntax.locate(node) });
  };
  escapes.forEach(warn);
  findings.movesAllFactories = escapes.length === 0;
  if (calls.length === 0) return;

  const topLevel = new TopLevel(syntax, calls.map(factoryOf));
  const moved: Node[] = [];
  const copied = new Set<Unit>();
  calls.forEach((call, index) => {
    if (isIgnored(syntax, call)) return;
    const factory = factoryOf(call);
    const needs = needsOf(topLevel, factory);
    const obstacle = findObstacle(topLevel, factory, needs);
    if (obstacle && (context.isDependency || context.isLenient)) return warn(obstacle);

    findings.factories.push({
      loc: syntax.locate(factory),
      error: obstacle && { message: obstacle.message, loc: syntax.locate(obstacle.node) },
      place: context.factoryPlaces?.[index] ?? index,
      name: nameOf(context, call),
      mayBeShared: mayBeShared(context, call.arguments[1]),
    });
    // A worker's copy of the module has had its warnings told by the page.
    if (!obstacle && !context.factoryPlaces) findDoubts(topLevel, factory, needs).forEach(warn);
    moved.push(factory);
    for (const unit of needs.units) copied.add(unit);
  });

  findings.movesAllFactories &&= moved.length === calls.length;
  findings.removals = topLevel.statementsThatLeave(moved, copied).map(rangeOf);
}

/** By a comment just before the code, or before the top-level statement that it is in. */
function isSilenced(syntax: ModuleSyntax, node: Node): boolean {
  const { body } = syntax.program;
  const statement = body[firstFrom(body, node.range![0] + 1, ({ range }) => range![0]) - 1]!;
  return [node, statement].some(
    ({ range }) => magicOptionsAt(syntax, [range![0], range![0]]).webpackIgnore === true,
  );
}

function nameOf({ syntax, defines }: Context, call: CallExpression): string | undefined {
  const imported = knownString(syntax, soleImport(factoryOf(call))?.source);
  return (
    knownString(syntax, memberOf(syntax, call.arguments[1], 'name'), defines) ??
    (imported && parse(imported).name)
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
