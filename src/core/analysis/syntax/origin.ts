// Where a value comes from, seen through constants, imports and what transpilers make of imports.
import type { Variable } from 'eslint-scope';
import type {
  Expression,
  MemberExpression,
  Node,
  ObjectPattern,
  Property,
  VariableDeclarator,
} from 'estree';
import { memoize } from '../../support/memoize';
import type { ModuleSyntax } from './module-syntax';

export interface Origin {
  /** A global, a module, or some other value that cannot be known. */
  root: 'global' | 'module' | 'unknown';
  /** The request of the module. */
  request?: string;
  /** The members read from the root. */
  path: string[];
}

const GLOBAL_OBJECTS = ['window', 'self', 'globalThis'];
const INTEROP_HELPER = /interop_?require|^__(import(Default|Star)|toESM)/i;
const UNKNOWN: Origin = { root: 'unknown', path: [] };

type Initialized = VariableDeclarator & { init: Expression };

// Answers are remembered, because a variable may be asked about for each of its uses.
const isAssignedAgain = memoize(({ references }: Variable) =>
  references.some((each) => each.isWrite() && !each.init),
);

/**
 * The declarator of a variable that is given a value once. Transpiled constants are `var`s, so the
 * keyword is no guide.
 */
function soleDeclarator(variable: Variable | undefined): Initialized | undefined {
  const definition = variable?.defs.length === 1 ? variable.defs[0] : undefined;
  if (definition?.type !== 'Variable' || !definition.node.init || isAssignedAgain(variable!))
    return undefined;
  return definition.node as Initialized;
}

/**
 * Coverage tools make `(counter++, value)` of a value, and transpilers `(0, callee)` of a callee.
 */
export const lastOf = (node: Node): Node =>
  node.type === 'SequenceExpression' ? lastOf(node.expressions.at(-1)!) : node;

/** The expression that a name stands for, if it is a constant; else the node itself. */
export function throughConstants(syntax: ModuleSyntax, node: Node): Node {
  const seen = new Set<Node>();
  let current = lastOf(node);
  while (current.type === 'Identifier' && !seen.has(current)) {
    seen.add(current);
    const declarator = soleDeclarator(syntax.variableOf(current));
    if (declarator?.id.type !== 'Identifier') break;
    current = lastOf(declarator.init);
  }
  return current;
}

export function keyOf(node: Property | MemberExpression): string | undefined {
  const key = node.type === 'Property' ? node.key : node.property;
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

/**
 * Longer chains of members and aliases lead to nothing that we look for. The limit also ends
 * cycles.
 */
const MAX_STEPS = 32;

export function originOf(syntax: ModuleSyntax, node: Node, steps = 0): Origin {
  const follow = (next: Node | undefined) =>
    next && steps < MAX_STEPS ? originOf(syntax, next, steps + 1) : UNKNOWN;

  switch (node.type) {
    case 'Identifier': {
      const variable = syntax.variableOf(node);
      if (!variable) return member({ root: 'global', path: [] }, node.name);
      return originOfVariable(syntax, variable, steps + 1) ?? member(UNKNOWN, node.name);
    }
    case 'MemberExpression':
      return member(follow(node.object), keyOf(node));
    case 'MetaProperty':
      return { root: 'global', path: [`${node.meta.name}.${node.property.name}`] };
    case 'ChainExpression':
      return follow(node.expression);
    case 'SequenceExpression':
      return follow(node.expressions.at(-1));
    case 'AwaitExpression':
      return node.argument.type === 'ImportExpression' ? fromModule(node.argument.source) : UNKNOWN;
    case 'CallExpression': {
      const callee = syntax.textOf(node.callee);
      if (callee === 'require') return fromModule(node.arguments[0]);
      return callee.length < 64 && INTEROP_HELPER.test(callee)
        ? follow(node.arguments[0])
        : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

export function originOfVariable(
  syntax: ModuleSyntax,
  variable: Variable,
  steps = 0,
): Origin | undefined {
  const follow = (node: Node) => (steps < MAX_STEPS ? originOf(syntax, node, steps) : UNKNOWN);
  const [definition] = variable.defs;
  if (definition?.type === 'ImportBinding') {
    const { node, parent } = definition;
    const namespace = fromModule(parent.source);
    if (node.type === 'ImportNamespaceSpecifier') return namespace;
    if (node.type === 'ImportDefaultSpecifier') return member(namespace, 'default');
    return member(
      namespace,
      node.imported.type === 'Identifier' ? node.imported.name : String(node.imported.value),
    );
  }

  const declarator = soleDeclarator(variable);
  if (declarator?.id.type === 'Identifier') return follow(declarator.init);
  if (declarator?.id.type !== 'ObjectPattern') return undefined;
  const property = propertiesOf(declarator.id).get(variable.name);
  return property && member(follow(declarator.init), keyOf(property));
}

/** The properties of a pattern, by the names that they bind. */
const propertiesOf = memoize(({ properties }: ObjectPattern) => {
  const named = new Map<string, Property>();
  for (const part of properties) {
    if (part.type === 'Property' && part.value.type === 'Identifier')
      named.set(part.value.name, part);
  }
  return named;
});

function fromModule(request: Node | undefined): Origin {
  const isText = request?.type === 'Literal' && typeof request.value === 'string';
  return isText ? { root: 'module', request: request.value as string, path: [] } : UNKNOWN;
}

function member(origin: Origin, name: string | undefined): Origin {
  if (name === undefined) return UNKNOWN;
  if (origin.root === 'global' && origin.path.length === 0 && GLOBAL_OBJECTS.includes(name))
    return origin;
  return { ...origin, path: [...origin.path, name] };
}

/** The request of the module whose default export, or CommonJS whole, the value is. */
export const defaultExportOf = ({ request, path }: Origin): string | undefined =>
  /^(default)?$/.test(path.join()) ? request : undefined;

export const isGlobal = (origin: Origin, name: string): boolean =>
  origin.root === 'global' && origin.path.join('.') === name;
