import type { CallExpression, Node } from 'estree';
import { RPC_REQUEST } from '../may-start-workers';
import type { ModuleSyntax } from '../syntax/module-syntax';
import { originOf } from '../syntax/origin';

/** The path of `spawn` or `pool` within their module. */
export const STARTER_PATH = /^(default\.)?(spawn|pool)$/;

/**
 * The calls of `spawn` and `pool` in a module, in source order. A factory is known by its place in
 * this list.
 */
export function findFactoryCalls(syntax: ModuleSyntax): CallExpression[] {
  return syntax.calls.filter((node): node is CallExpression => {
    if (node.type !== 'CallExpression' || node.arguments.length === 0) return false;
    const { request, path } = originOf(syntax, node.callee);
    return request === RPC_REQUEST && STARTER_PATH.test(path.join('.'));
  });
}

export const factoryOf = (call: CallExpression): Node => call.arguments[0]!;

/** The expression of a function that does nothing but return it. */
export function resultOf(factory: Node): Node | undefined {
  if (factory.type !== 'ArrowFunctionExpression' && factory.type !== 'FunctionExpression')
    return undefined;
  if (factory.body.type !== 'BlockStatement') return factory.body;
  const [statement] = factory.body.body;
  return (statement?.type === 'ReturnStatement' && statement.argument) || undefined;
}

/** The `import()` of a factory that does nothing but return it. */
export function soleImport(factory: Node): (Node & { type: 'ImportExpression' }) | undefined {
  const result = resultOf(factory);
  return result?.type === 'ImportExpression' ? result : undefined;
}

/** Whether a factory only imports a module that it spells out, and so reads nothing of its file. */
export const readsNothing = (syntax: ModuleSyntax, factory: Node): boolean =>
  soleImport(factory) !== undefined && syntax.referencesIn(factory).length === 0;
