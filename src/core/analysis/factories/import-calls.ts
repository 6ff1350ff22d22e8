// The top-level statements that only make a call into an import, such as `i18next.init(…)`.
import type { Variable } from 'eslint-scope';
import type { CallExpression, Node } from 'estree';
import { RPC_REQUEST } from '../may-start-workers';
import { memberOf } from '../syntax/constants';
import { HELPER_REQUEST } from '../syntax/helpers';
import { isFunction, type ModuleSyntax } from '../syntax/module-syntax';
import { keyOf, originOf, throughConstants } from '../syntax/origin';
import type { Unit } from './units';

export interface ImportCall {
  unit: Unit;
  request: string;
  /** The variables whose data it is given, whole or in part. */
  given: Variable[];
}

export function findImportCalls(syntax: ModuleSyntax, units: Unit[]): ImportCall[] {
  return units.flatMap((unit) => {
    const call = unit.node.type === 'ExpressionStatement' && callIn(unit.node.expression);
    const request = call ? requestOf(syntax, call) : undefined;
    if (!call || !request || request === RPC_REQUEST || HELPER_REQUEST.test(request)) return [];
    const given = call.arguments.flatMap((argument) => holderOf(syntax, argument) ?? []);
    return [{ unit, request, given }];
  });
}

/** Gives the call without any `await`, `void`, `.then` and `.catch` around it. */
function callIn(node: Node): CallExpression | undefined {
  if (node.type === 'AwaitExpression') return callIn(node.argument);
  if (node.type === 'UnaryExpression' && node.operator === 'void') return callIn(node.argument);
  if (node.type === 'ChainExpression') return callIn(node.expression);
  if (node.type !== 'CallExpression') return undefined;
  const { callee } = node;
  const isWaiting =
    callee.type === 'MemberExpression' && /^(then|catch|finally)$/.test(keyOf(callee) ?? '');
  return isWaiting ? callIn(callee.object) : node;
}

/** A chain such as `i18next.use(backend).init(…)` is a call into the import that it starts with. */
function requestOf(syntax: ModuleSyntax, { callee }: CallExpression): string | undefined {
  const isChained = callee.type === 'MemberExpression' && callee.object.type === 'CallExpression';
  return (
    originOf(syntax, callee).request ??
    (isChained ? requestOf(syntax, callee.object as CallExpression) : undefined)
  );
}

/** Gives the variable that an argument is, or is a member of, unless it is plainly no data. */
function holderOf(syntax: ModuleSyntax, argument: Node): Variable | undefined {
  const value = writtenValueOf(syntax, argument);
  const isPrimitive = /^(Literal|TemplateLiteral|(Unary|Binary)Expression)$/.test(value.type);
  if (isPrimitive || isFunction(value)) return undefined;
  let root = argument;
  while (root.type === 'MemberExpression') root = root.object;
  const variable = root.type === 'Identifier' ? syntax.variableOf(root) : undefined;
  return /^(Variable|ImportBinding)$/.test(variable?.defs[0]?.type ?? '') ? variable : undefined;
}

function writtenValueOf(syntax: ModuleSyntax, node: Node): Node {
  if (node.type !== 'MemberExpression') return throughConstants(syntax, node);
  const member = memberOf(syntax, writtenValueOf(syntax, node.object), keyOf(node) ?? '');
  return member ? throughConstants(syntax, member) : node;
}
