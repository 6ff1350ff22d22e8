// Cuts a module's top level into the pieces that can be copied into a worker, or left out, one by one.
import type { Variable } from 'eslint-scope';
import type { CallExpression, Identifier, Node } from 'estree';
import { isFunction, isWithin, nodeOf, walk, type ModuleSyntax } from '../syntax/module-syntax';
import { keyOf, originOf } from '../syntax/origin';

export interface Unit {
  /** A whole statement, or one declarator of it. */
  node: Node;
  statement: Node;
  declares: Variable[];
  /** The variables that it sets up without declaring them, as in `Point.origin = …`. */
  initializes: Variable[];
  /** The members of CommonJS's `exports` that it assigns. TypeScript turns exported variables into those. */
  exports: string[];
}

const MUTATING_METHOD = /^(set|add|push|unshift|fill|sort|reverse|delete|splice|pop|shift|clear)$/;
const DEFINING_HELPER =
  /^(Object\.(assign|define\w+|setPrototypeOf|freeze)|_.*(define_?property|create_?class|inherits|decorate|publicField|set_?function_?name).*)$/i;
const DECORATES = /decorate/i;

/** The nodes that run when the top level does. */
export const eagerNodes = (root: Node): Node[] => [...walk(root, (node) => !isFunction(node))];

/** Transpilers keep intermediate values in variables such as `var _a` and `var Name_1`, which carry no state of the user's. */
export const isTemporary = ({ name, defs: [definition] }: Variable): boolean =>
  /^_|_\d+$/.test(name) && definition?.type === 'Variable' && definition.parent.kind === 'var' && !definition.node.init;

export function unitsOf(syntax: ModuleSyntax): Unit[] {
  const declared = syntax.topScope.variables.flatMap((variable) =>
    variable.identifiers.map((name) => ({ variable, name })),
  );
  return syntax.program.body.flatMap((statement): Unit[] => {
    const declaration = ('declaration' in statement && statement.declaration) || statement;
    const nodes: Node[] = declaration.type === 'VariableDeclaration' ? declaration.declarations : [statement];
    const isAction = declaration === statement && !statement.type.endsWith('Declaration');
    return nodes.map((node) => ({
      node,
      statement,
      declares: declared.filter(({ name }) => isWithin(node, name)).map(({ variable }) => variable),
      initializes: isAction ? initializedBy(syntax, statement) : [],
      exports: eagerNodes(node).flatMap(
        (part) => (part.type === 'AssignmentExpression' && exportName(syntax, part.left)) || [],
      ),
    }));
  });
}

function exportName(syntax: ModuleSyntax, node: Node): string | undefined {
  if (node.type !== 'MemberExpression' || node.object.type !== 'Identifier') return undefined;
  return node.object.name === 'exports' && syntax.isGlobal(node.object) ? keyOf(node) : undefined;
}

export function exportsReadBy(syntax: ModuleSyntax, root: Node): string[] {
  const nodes = [...walk(root)];
  const assigned = new Set<Node | false>(nodes.map((node) => node.type === 'AssignmentExpression' && node.left));
  return nodes.flatMap((node) => (!assigned.has(node) && exportName(syntax, node)) || []);
}

function initializedBy(syntax: ModuleSyntax, statement: Node): Variable[] {
  const rootOf = (node: Node | undefined): Variable | undefined => {
    if (node?.type === 'MemberExpression') return rootOf(node.object);
    // A chain such as `table.set(…).set(…)`.
    if (node?.type === 'CallExpression' && node.callee.type === 'MemberExpression') return rootOf(node.callee);
    return node?.type === 'Identifier' ? syntax.variableOf(node) : undefined;
  };
  const nameOf = ({ callee }: CallExpression) => (isFunction(callee) ? '' : syntax.textOf(callee).replace(/^0, /, ''));
  const targetOf = (node: Node): Variable | undefined => {
    if (node.type === 'UpdateExpression' && node.argument.type === 'MemberExpression') return rootOf(node.argument);
    if (node.type === 'AssignmentExpression') {
      const target = rootOf(node.left);
      const decorates = eagerNodes(node.right).some(
        (part) => part.type === 'CallExpression' && DECORATES.test(nameOf(part)),
      );
      return node.left.type === 'MemberExpression' || decorates || (target && isTemporary(target)) ? target : undefined;
    }
    if (node.type !== 'CallExpression') return undefined;
    const callee = nameOf(node);
    if (DEFINING_HELPER.test(callee)) return rootOf(node.arguments[DECORATES.test(callee) ? 1 : 0]);
    if (node.callee.type === 'MemberExpression' && MUTATING_METHOD.test(keyOf(node.callee) ?? ''))
      return rootOf(node.callee);
    return rootOf(enumName(node));
  };
  // What a module does to its imports, such as configuring a library, is the page's business.
  const isOwn = (variable: Variable | undefined): variable is Variable =>
    variable?.scope === syntax.topScope && originOf(syntax, nodeOf(variable.references[0]!)).root !== 'module';

  // `list.forEach((item) => table.set(…))` runs its function at once.
  const callbacks = eagerNodes(statement).flatMap((node) =>
    node.type === 'CallExpression' && node.callee.type === 'MemberExpression' && keyOf(node.callee) === 'forEach'
      ? node.arguments
      : [],
  );
  const bodies = callbacks.flatMap((callback) => ('body' in callback ? eagerNodes(callback.body) : []));
  return [...new Set([...eagerNodes(statement), ...bodies].map(targetOf).filter(isOwn))];
}

/** TypeScript fills an enum or a namespace with `(function (Name) { … })(Name || (Name = {}))`. */
function enumName(node: Node): Identifier | undefined {
  if (node.type !== 'CallExpression' || !isFunction(node.callee)) return undefined;
  const [argument] = node.arguments;
  return argument?.type === 'LogicalExpression' && argument.left.type === 'Identifier' ? argument.left : undefined;
}

/** Whether leaving the unit out of the page could go unnoticed, given that nothing there uses what it declares. */
export function isRemovable(syntax: ModuleSyntax, { node, statement, declares }: Unit): boolean {
  if (declares.length === 0 || statement.type.startsWith('Export')) return false;
  if (node.type === 'ImportDeclaration' || node.type === 'FunctionDeclaration') return true;
  if (node.type === 'VariableDeclarator' && node.init && originOf(syntax, node.init).root === 'module') return true;
  if (node.type !== 'VariableDeclarator' && node.type !== 'ClassDeclaration') return false;
  // Instance fields run only with the constructor.
  const eager = walk(node, (part) => !isFunction(part) && !(part.type === 'PropertyDefinition' && !part.static));
  return [...eager].every(
    ({ type }) => !/^(Call|New|Await|Assignment|Update|TaggedTemplate|Import)Expression$/.test(type),
  );
}
