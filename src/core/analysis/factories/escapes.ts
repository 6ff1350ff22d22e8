// The places where `spawn` or `pool` leaves our sight. A factory that reaches it from there runs on
// the same thread.
import type { Node } from 'estree';
import { RPC_REQUEST } from '../may-start-workers';
import { childrenOf, type ModuleSyntax } from '../syntax/module-syntax';
import { keyOf, originOf, originOfVariable } from '../syntax/origin';
import { STARTER_PATH } from './factories';
import type { Obstacle } from './obstacles';

const message =
  '`spawn` or `pool` is passed on here, so the plugin cannot see what it is called with, and ' +
  `such a factory runs on the same thread. Import it from ${RPC_REQUEST} where it is called, ` +
  'or put /* webpackIgnore: true */ before this.';

export interface Escape extends Obstacle {
  /** Whether a compiler has written it, so that the user can do nothing about it. */
  isGenerated: boolean;
}

/** `calls` are those that the plugin does see. */
export function findEscapes(syntax: ModuleSyntax, calls: Node[]): Escape[] {
  const nodes = [syntax.program as Node];
  const parentOf = new Map<Node, Node>();
  // The list grows while it is read.
  for (const parent of nodes) {
    for (const child of childrenOf(parent)) {
      nodes.push(child);
      parentOf.set(child, parent);
    }
  }
  const seen = new Set(calls);

  /** Whether it is one of the two, or the module that has them. */
  const holdsStarter = (node: Node): boolean => {
    if (node.type === 'ImportExpression')
      return node.source.type === 'Literal' && node.source.value === RPC_REQUEST;
    if (!/^(Identifier|(Member|Call|Await|Chain|Sequence)Expression)$/.test(node.type))
      return false;
    const { request, path } = originOf(syntax, node);
    return (
      request === RPC_REQUEST &&
      (/^(default)?$/.test(path.join()) || STARTER_PATH.test(path.join('.')))
    );
  };

  const isFollowed = (node: Node, parent: Node): boolean => {
    // What the parent gives is then looked at in its turn.
    if (holdsStarter(parent)) return true;
    if (node.type === 'ImportExpression') return false;
    switch (parent.type) {
      case 'CallExpression':
        return parent.callee === node && (seen.has(parent) || parent.arguments.length === 0);
      case 'MemberExpression':
        return (
          parent.property === node ||
          (keyOf(parent) !== undefined && !STARTER_PATH.test(originOf(syntax, node).path.join('.')))
        );
      case 'VariableDeclarator':
        return parent.id === node || isPrivateAlias(parent);
      case 'Property':
        // Destructuring gives it a name, whose uses are looked at too.
        return (
          parentOf.get(parent)?.type === 'ObjectPattern' ||
          (parent.key === node && parent.value !== node && !parent.shorthand)
        );
      default:
        return /^(UnaryExpression|ExpressionStatement|Import\w*Specifier)$/.test(parent.type);
    }
  };

  const isPrivateAlias = (declarator: Node & { type: 'VariableDeclarator' }): boolean => {
    const isExported = parentOf.get(parentOf.get(declarator)!)?.type === 'ExportNamedDeclaration';
    const variables = syntax.referencesIn(declarator.id).map(({ resolved }) => resolved);
    return variables.every((variable) => {
      const origin = variable && originOfVariable(syntax, variable);
      return (
        origin?.request === RPC_REQUEST && !(isExported && holdsStarter(variable!.identifiers[0]!))
      );
    });
  };

  const isReExport = (node: Node): boolean => {
    if (node.type !== 'ExportAllDeclaration' && node.type !== 'ExportNamedDeclaration')
      return false;
    if (node.source?.value !== RPC_REQUEST) return false;
    return (
      !('specifiers' in node) ||
      node.specifiers.some(({ local }) => STARTER_PATH.test(syntax.textOf(local)))
    );
  };

  /** Vue shows a template each of its script's imports by a getter: `get name() { return name }`. */
  const isExposed = (node: Node): boolean => {
    const statement = parentOf.get(node)!;
    const getter = parentOf.get(parentOf.get(parentOf.get(statement)!)!);
    return (
      statement.type === 'ReturnStatement' &&
      getter?.type === 'Property' &&
      getter.kind === 'get' &&
      keyOf(getter) === syntax.textOf(node)
    );
  };

  const escapes = nodes
    .filter(
      (node) => isReExport(node) || (holdsStarter(node) && !isFollowed(node, parentOf.get(node)!)),
    )
    .sort((a, b) => a.range![0] - b.range![0])
    .map((node) => ({ node, message, isGenerated: isExposed(node) }));
  // A shorthand has two nodes at one place.
  return [...new Map(escapes.map((escape) => [escape.node.range![0], escape])).values()];
}
