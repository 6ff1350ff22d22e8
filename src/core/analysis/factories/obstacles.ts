// The reasons why a factory cannot move into a worker.
import type { Variable } from 'eslint-scope';
import type { Node } from 'estree';
import { isFunction, isWithin, nodeOf, type ModuleSyntax } from '../syntax/module-syntax';
import { throughConstants } from '../syntax/origin';
import { resultOf } from './factories';
import type { Needs } from './needs';
import { findOuterThis, isOuterThisAlias } from './outer-this';
import type { TopLevel } from './top-level';
import { eagerNodes, isTemporary, type Unit } from './units';

export interface Obstacle {
  node: Node;
  message: string;
}

const CURE = 'Pass its value instead: spawn((value) => …, { args: [value] }).';

/** Gives the first reason, if there is any. */
export function findObstacle(
  topLevel: TopLevel,
  factory: Node,
  needs: Needs,
): Obstacle | undefined {
  const { syntax } = topLevel;
  return (
    findNonFunction(syntax, factory) ??
    findCapture(syntax, factory) ??
    findReassignments(topLevel, needs).find(({ variable }) =>
      needs.direct.has(topLevel.declarationsOf(variable)[0]!),
    ) ??
    findPageOnlyCode(syntax, [...needs.direct], factory)
  );
}

function findNonFunction(syntax: ModuleSyntax, factory: Node): Obstacle | undefined {
  const { type } = throughConstants(syntax, factory);
  if (
    !/^(Literal|TemplateLiteral|SpreadElement|(Object|Array|Import|Await|Class|New)Expression)$/.test(
      type,
    )
  )
    return undefined;
  return {
    node: factory,
    message:
      "The first argument of spawn and pool must be a function, such as () => import('./file').",
  };
}

function findCapture(syntax: ModuleSyntax, factory: Node): Obstacle | undefined {
  const captured = (node: Node, name: string, what: string) => ({
    node,
    message: `This function runs in a worker, so it cannot use \`${name}\`, which ${what}. ${CURE}`,
  });
  const outerThis = findOuterThis(syntax, factory);
  if (outerThis) return captured(outerThis, 'this', 'belongs to the code around it');

  for (const reference of syntax.referencesIn(factory)) {
    const variable = reference.resolved;
    if (!variable || isWithin(factory, variable.scope.block)) continue;
    if (isOuterThisAlias(syntax, nodeOf(reference), factory)) continue;
    if (variable.scope === syntax.topScope) continue;
    const node = nodeOf(reference);
    return isHandedOn(syntax, factory, node, variable)
      ? { node, message: handedOnMessage(variable) }
      : captured(node, variable.name, 'is a variable of the code around it');
  }
  return undefined;
}

/** Whether the variable holds the worker's code, as in `spawn(make)` or `spawn(() => make())`. */
function isHandedOn(syntax: ModuleSyntax, factory: Node, use: Node, variable: Variable): boolean {
  if (!isFunction(factory)) return true;
  const isCalled = syntax.calls.some(({ callee }) => callee === use);
  return (
    isCalled &&
    variable.defs[0]?.type === 'Parameter' &&
    resultOf(factory)?.range![0] === use.range![0]
  );
}

function handedOnMessage({ name, defs }: Variable): string {
  const cause = `\`${name}\` is known only at run time, and a worker's code is needed at build time.`;
  return defs[0]?.type === 'Parameter'
    ? `${cause} Take a function that calls spawn instead, so that each caller writes its own ` +
        "factory: useRemote(() => spawn(() => import('./jobs')))."
    : `${cause} Write the factory in the call, or at the top level of the module.`;
}

/**
 * The variables that the page assigns in code that does not go with the factory. If all that
 * assigns a variable does go with it, each thread simply has its own.
 */
export function findReassignments(
  topLevel: TopLevel,
  { units, variables }: Needs,
): (Obstacle & { variable: Variable })[] {
  const { syntax, isInFactory } = topLevel;
  const isLeftBehind = (node: Node) => !isInFactory(node) && !units.has(topLevel.unitAround(node));

  return [...variables].flatMap(([variable, use]) => {
    if (isTemporary(variable)) return [];
    const write = variable.references.find((each) => each.isWrite() && isLeftBehind(nodeOf(each)));
    if (!write) return [];
    const { line } = syntax.locate(nodeOf(write)).start;
    const message =
      `This function runs in a worker with a copy of \`${variable.name}\`, so it would not see ` +
      `the value that the page assigns on line ${line}. ${CURE}`;
    return [{ node: use, message, variable }];
  });
}

/** Copied code that would throw as the worker starts, or start the worker again from within. */
function findPageOnlyCode(
  syntax: ModuleSyntax,
  units: Unit[],
  factory: Node,
): Obstacle | undefined {
  for (const { node, declares } of units) {
    const name = declares[0]?.name;
    const eager = eagerNodes(node);
    if (eager.includes(factory)) {
      const message =
        `This function needs \`${name}\`, which starts this very worker, so each would start ` +
        `another. ${CURE}`;
      return { node: factory, message };
    }
    const isGuarded = eager.some(
      (part) => part.type === 'UnaryExpression' && part.operator === 'typeof',
    );
    const pageOnly = eager.find(
      (part) =>
        part.type === 'Identifier' &&
        /^(window|document|localStorage|sessionStorage)$/.test(part.name) &&
        syntax.isGlobal(part),
    );
    if (pageOnly && !isGuarded) {
      const message =
        `A worker needs \`${name}\`, which is made from \`${syntax.textOf(pageOnly)}\`, and ` +
        `workers do not have that. ${CURE}`;
      return { node: pageOnly, message };
    }
  }
  return undefined;
}
