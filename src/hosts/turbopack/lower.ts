// Makes a tree of TypeScript and JSX into plain ESTree, in which each name is declared and used as
// it is at run time. Types go. What is left keeps its range, so that the text can be edited by it.
import { KEYS } from 'eslint-visitor-keys';
import type { Node } from 'estree';

/** A node of any of the three languages. */
interface Part {
  type: string;
  range: [number, number];
  [member: string]: unknown;
}

const ONLY_TYPES =
  /^TS(Interface|TypeAlias|NamespaceExport)Declaration$|^TS(Declare|Abstract|IndexSignature)/;

const WRAPPER = /^TS(As|Satisfies|NonNull|Instantiation)Expression$|^TSTypeAssertion$/;

const one = (node: Part, key: string) => node[key] as Part;
const all = (node: Part, key: string) => [node[key] ?? []].flat() as Part[];
const make = (type: string, { range }: Part, members: object): Part => ({
  type,
  range,
  ...members,
});

export const lower = (program: Part): Node => lowerPart(program) as unknown as Node;

function isOnlyType(node: Part): boolean {
  const isOverload = (node.value as Part | null)?.type === 'TSEmptyBodyFunctionExpression';
  return (
    ONLY_TYPES.test(node.type) ||
    isOverload ||
    Boolean(node.declare) ||
    node.importKind === 'type' ||
    node.exportKind === 'type' ||
    // The parameter `this` only gives a type.
    (node.type === 'Identifier' && node.name === 'this')
  );
}

function lowerPart(given: Part): Part | undefined {
  if (isOnlyType(given)) return undefined;
  if (WRAPPER.test(given.type)) return lowerPart(one(given, 'expression'));
  const node = REPLACEMENTS[given.type]?.(given) ?? given;
  if (node !== given) return lowerPart(node);

  const hadSpecifiers = all(node, 'specifiers').length > 0;
  const hadDeclaration = Boolean(node.declaration);
  for (const key of KEYS[node.type] ?? []) {
    const member = node[key] as Part | (Part | null)[] | null | undefined;
    if (!Array.isArray(member)) node[key] = member && (lowerPart(member) ?? null);
    // A hole in an array stays.
    else node[key] = member.flatMap((item) => (item ? (lowerPart(item) ?? []) : [null]));
  }
  // An import that is left without names would pass for one that is made for its effect.
  const isEmptied =
    (hadSpecifiers && all(node, 'specifiers').length === 0) ||
    (hadDeclaration && !node.declaration);
  return isEmptied ? undefined : node;
}

const statementOf = (expression: Part) => make('ExpressionStatement', expression, { expression });

const staticBlock = (node: Part, body: Part[]) => make('StaticBlock', node, { body });

/** A class is the one declaration of plain JavaScript that has a name and runs code at once. */
const declaring = (node: Part, id: Part, statements: Part[]) =>
  make('ClassDeclaration', node, {
    id,
    superClass: null,
    body: make('ClassBody', node, { body: [staticBlock(node, statements)] }),
  });

/** An element is a value that holds its component, its props and its children. */
const holding = (node: Part, parts: Part[]) =>
  make('ArrayExpression', node, { elements: parts.flatMap(valuesInJsx) });

function valuesInJsx(node: Part): Part[] {
  switch (node.type) {
    case 'JSXOpeningElement':
      return [...componentOf(one(node, 'name')), ...all(node, 'attributes').flatMap(valuesInJsx)];
    case 'JSXAttribute':
      return all(node, 'value').flatMap(valuesInJsx);
    case 'JSXSpreadAttribute':
      return [one(node, 'argument')];
    case 'JSXExpressionContainer':
    case 'JSXSpreadChild':
      return valuesInJsx(one(node, 'expression'));
    default:
      return /^JSX(Text|EmptyExpression)$/.test(node.type) ? [] : [node];
  }
}

/** A name that starts with a small letter is a tag of the platform, unless it has a dot. */
function componentOf(name: Part, hasDot = false): Part[] {
  if (name.type === 'JSXMemberExpression') return componentOf(one(name, 'object'), true);
  if (name.type !== 'JSXIdentifier' || (!hasDot && /^[a-z]|-/.test(name.name as string))) return [];
  return [make(name.name === 'this' ? 'ThisExpression' : 'Identifier', name, { name: name.name })];
}

/** The first name of `a.b.c`. */
const rootOf = (name: Part): Part =>
  name.type === 'TSQualifiedName' ? rootOf(one(name, 'left')) : name;

function lowerImportEquals(node: Part): Part {
  const [local, reference] = [one(node, 'id'), one(node, 'moduleReference')];
  if (reference.type !== 'TSExternalModuleReference') {
    return declaring(node, local, [statementOf(rootOf(reference))]);
  }
  const specifiers = [make('ImportNamespaceSpecifier', local, { local })];
  return make('ImportDeclaration', node, { specifiers, source: reference.expression });
}

function lowerNamespace(node: Part): Part {
  let body = one(node, 'body');
  while (body.type === 'TSModuleDeclaration') body = one(body, 'body');
  const statements = all(body, 'body').map((each) => (each.declaration as Part | null) ?? each);
  return declaring(node, rootOf(one(node, 'id')), statements);
}

/** Decorators run with their class, so they become a static block of it. */
function withoutDecorators(node: Part): Part {
  const body = one(node, 'body');
  const members = all(body, 'body');
  const parameters = members.flatMap((member) =>
    all(member, 'value').flatMap((value) => all(value, 'params')),
  );
  const decorators = [node, ...members, ...parameters].flatMap((each) => all(each, 'decorators'));
  const calls = decorators.map((each) =>
    statementOf(make('CallExpression', each, { callee: each.expression, arguments: [] })),
  );
  if (calls.length > 0) body.body = [staticBlock(node, calls), ...members];
  return node;
}

/** The parser counts a name's type as a part of it. */
function withoutAnnotation(node: Part): Part {
  if (node.typeAnnotation || node.optional) {
    node.range = [node.range[0], node.range[0] + (node.name as string).length];
  }
  return node;
}

const asField = (node: Part) => ({ ...node, type: 'PropertyDefinition' });

/** Each gives the node that takes the place of one, or that same node after a change. */
const REPLACEMENTS: Record<string, ((node: Part) => Part) | undefined> = {
  AccessorProperty: asField,
  ClassAccessorProperty: asField,
  ClassDeclaration: withoutDecorators,
  ClassExpression: withoutDecorators,
  Identifier: withoutAnnotation,
  JSXElement: (node) => holding(node, [one(node, 'openingElement'), ...all(node, 'children')]),
  JSXFragment: (node) => holding(node, all(node, 'children')),
  TSEnumDeclaration(node) {
    const values = all(node, 'members').flatMap((member) => all(member, 'initializer'));
    return declaring(node, one(node, 'id'), values.map(statementOf));
  },
  TSExportAssignment: (node) => make('ExpressionStatement', node, { expression: node.expression }),
  TSImportEqualsDeclaration: lowerImportEquals,
  TSModuleDeclaration: lowerNamespace,
  TSParameterProperty: (node) => one(node, 'parameter'),
};
