// Transpilers rename `this`, and hand it to the helpers of async functions whether those use it or
// not.
import type { Node } from 'estree';
import { isFunction, isWithin, walk, type ModuleSyntax } from '../syntax/module-syntax';

const ASYNC_HELPER = /(__awaiter|__async(Generator)?|__generator|_ts_generator(\._)?)\)?$/;
const SWC_ASYNC_HELPER = /_async_to_generator(\._)?\)?$/;

const hasOwnThis = ({ type }: Node) =>
  /^(Function(Expression|Declaration)|PropertyDefinition|StaticBlock)$/.test(type);

/** Whether a name is one like `_this`, declared outside the factory. */
export function isOuterThisAlias(syntax: ModuleSyntax, node: Node, factory: Node): boolean {
  const definition =
    node.type === 'Identifier' && node.name.startsWith('_')
      ? syntax.variableOf(node)?.defs[0]
      : undefined;
  if (definition?.type !== 'Variable' || definition.node.init?.type !== 'ThisExpression')
    return false;
  return !isWithin(factory, definition.node);
}

/** The first place where the factory really uses the `this` of the code around it. */
export function findOuterThis(syntax: ModuleSyntax, factory: Node): Node | undefined {
  const everything = [...walk(factory)];
  const handedTo = new Map<Node | undefined, Node | undefined>();
  for (const node of everything) {
    if (node.type === 'CallExpression') handedTo.set(node.arguments[0], asyncBodyOf(syntax, node));
  }

  const thisIn = (root: Node) =>
    [...walk(root, (node) => !hasOwnThis(node))].filter(
      ({ type }) => type === 'ThisExpression' || type === 'Super',
    );
  const isUsed = (use: Node): boolean => {
    const body = handedTo.get(use);
    return !body || thisIn(body).some(isUsed);
  };
  return [
    ...thisIn(factory),
    ...everything.filter((node) => isOuterThisAlias(syntax, node, factory)),
  ].find(isUsed);
}

/**
 * For `__awaiter(this, …, function () {…})` and `_async_to_generator(function () {…}).call(this)`,
 * the function's body.
 */
function asyncBodyOf(
  syntax: ModuleSyntax,
  call: Node & { type: 'CallExpression' },
): Node | undefined {
  const inner = call.callee.type === 'MemberExpression' ? call.callee.object : undefined;
  const isSwc =
    inner?.type === 'CallExpression' && SWC_ASYNC_HELPER.test(syntax.textOf(inner.callee));
  const wrapped = isSwc
    ? inner.arguments[0]
    : ASYNC_HELPER.test(syntax.textOf(call.callee))
      ? call.arguments.at(-1)
      : undefined;
  return wrapped && isFunction(wrapped) && 'body' in wrapped ? (wrapped.body as Node) : undefined;
}
