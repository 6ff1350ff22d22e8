// `spawn(factory)` and `pool(factory)`: the factory moves into a worker, and what starts that takes
// its place.
import { parse } from 'node:path';
import type { CallExpression, Node } from 'estree';
import type { Context, FactoryCall, Problem } from '../findings';
import { isIgnored, magicOptionsAt } from '../syntax/comments';
import { knownString, memberOf } from '../syntax/constants';
import { rangeOf, walk, type ModuleSyntax } from '../syntax/module-syntax';
import { throughConstants } from '../syntax/origin';
import { firstFrom } from '../syntax/text';
import { comparableVariables } from './compared-values';
import { findDoubts, findSlightDoubts } from './doubts';
import { findEscapes } from './escapes';
import { factoryOf, findFactoryCalls, soleImport } from './factories';
import { fingerprintOf } from './fingerprint';
import { needsOf, type Needs } from './needs';
import { findObstacle, type Obstacle } from './obstacles';
import { TopLevel } from './top-level';

export function findFactories(context: Context): void {
  const { syntax, findings } = context;
  const calls = findFactoryCalls(syntax);
  const escapes = findEscapes(syntax, calls);
  const told = new Set<Node>();
  const addTo = (problems: Problem[], { node, message }: Obstacle) => {
    if (context.isDependency || told.has(node) || isSilenced(syntax, node)) return;
    told.add(node);
    problems.push({ message, loc: syntax.locate(node) });
  };
  const warn = (doubt: Obstacle) => addTo(findings.warnings, doubt);
  const slightDoubts: Obstacle[] = [];
  escapes.filter(({ isGenerated }) => !isGenerated).forEach(warn);
  findings.movesAllFactories = escapes.length === 0;
  if (calls.length === 0) return;

  const topLevel = new TopLevel(syntax, calls.map(factoryOf));
  const moves = calls.flatMap((call, index): Move[] => {
    if (isIgnored(syntax, call)) return [];
    const factory = factoryOf(call);
    const needs = needsOf(topLevel, factory);
    const obstacle = findObstacle(topLevel, factory, needs);
    if (obstacle && (context.isDependency || context.isLenient)) {
      warn(obstacle);
      return [];
    }
    // A worker's copy of the module has had its warnings told by the page.
    if (!obstacle && !context.factoryPlaces) {
      findDoubts(topLevel, factory, needs).forEach(warn);
      slightDoubts.push(...findSlightDoubts(topLevel, factory, needs));
    }
    return [{ call, place: context.factoryPlaces?.[index] ?? index, needs, obstacle }];
  });

  // A statement that has a warning from any factory needs no notice.
  for (const doubt of slightDoubts) addTo(findings.notices, doubt);

  const leaving = topLevel.statementsThatLeave(
    moves.map(({ call }) => factoryOf(call)),
    new Set(moves.flatMap(({ needs }) => [...needs.units])),
  );
  const leavingSet = new Set(leaving);
  findings.factories = moves.map((move) => describeMove(context, topLevel, move, leavingSet));
  findings.movesAllFactories &&= moves.length === calls.length;
  findings.removals = leaving.map(rangeOf);
}

/** A factory that is taken out of the page. */
interface Move {
  call: CallExpression;
  place: number;
  needs: Needs;
  obstacle?: Obstacle;
}

/** `leaving` are the statements that the page no longer has. */
function describeMove(
  context: Context,
  topLevel: TopLevel,
  { call, place, needs, obstacle }: Move,
  leaving: Set<Node>,
): FactoryCall {
  const { syntax, defines, isDependency } = context;
  const factory = factoryOf(call);
  const options = call.arguments[1];
  const imported = knownString(syntax, soleImport(factory)?.source);
  const compared = comparableVariables(topLevel, needs).filter((variable) => {
    const { node, statement } = topLevel.declarationsOf(variable)[0]!;
    return !isDependency && !leaving.has(statement) && !isSilenced(syntax, node);
  });
  return {
    loc: syntax.locate(factory),
    error: obstacle && { message: obstacle.message, loc: syntax.locate(obstacle.node) },
    place,
    fingerprint: fingerprintOf(syntax, factory, needs),
    optionsName: knownString(syntax, memberOf(syntax, options, 'name'), defines),
    importedName: imported && parse(imported).name,
    soleRequest: needs.units.size === 0 ? imported : undefined,
    moduleName: soleModuleOf(syntax, factory),
    comparedNames: compared.map(({ name }) => name),
    mayBeShared: mayBeShared(context, options),
  };
}

/** Gives the name of the one module that a factory loads. A transpiler may have it use `require`. */
function soleModuleOf(syntax: ModuleSyntax, factory: Node): string | undefined {
  const [source, other] = walk(factory).flatMap((node) => {
    if (node.type === 'ImportExpression') return [node.source];
    const isRequire = node.type === 'CallExpression' && syntax.textOf(node.callee) === 'require';
    return isRequire ? node.arguments.slice(0, 1) : [];
  });
  const request = other ? undefined : knownString(syntax, source);
  return request && parse(request).name;
}

/** Whether a comment stands just before the code, or before the top-level statement around it. */
function isSilenced(syntax: ModuleSyntax, node: Node): boolean {
  const { body } = syntax.program;
  const statement = body[firstFrom(body, node.range![0] + 1, ({ range }) => range![0]) - 1]!;
  return [node, statement].some(
    ({ range }) => magicOptionsAt(syntax, [range![0], range![0]]).webpackIgnore === true,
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
