// What can be known of an expression's value at build time.
import type { CallExpression, Node, Property } from 'estree';
import { helperNameOf } from './helpers';
import type { ModuleSyntax } from './module-syntax';
import { isGlobal, keyOf, originOf, throughConstants } from './origin';

/** Stands, in a partly known string, for text that is known only at run time. */
export const UNKNOWN_TEXT = '\0';

/** Past these limits, a string counts as known only at run time. */
const MAX_STRINGS = 64;
const MAX_LENGTH = 4096;
const MAX_DEPTH = 500;

/** Looks up a global that the build defines as a string. */
export type Defines = (name: string) => string | undefined;

export const isKnown = (text: string): boolean => !text.includes(UNKNOWN_TEXT);

/** Every string that the expression may give: a conditional gives several. */
export function possibleStrings(syntax: ModuleSyntax, start: Node, defines?: Defines): string[] {
  const known = new Map<Node, string[]>();
  let depth = 0;

  // Constants may name each other many times over, so each is worked out once.
  function evaluate(given: Node): string[] {
    const node = throughConstants(syntax, given);
    if (known.has(node)) return known.get(node)!;
    if (depth === MAX_DEPTH) return [UNKNOWN_TEXT];
    // This is what a constant that is made of itself gets.
    known.set(node, [UNKNOWN_TEXT]);
    depth++;
    const strings = stringsOf(syntax, node, evaluate, defines);
    depth--;
    known.set(node, strings);
    return strings;
  }

  const node = throughConstants(syntax, start);
  // A number is text only as a part of some.
  return node.type === 'Literal' && typeof node.value === 'number'
    ? [UNKNOWN_TEXT]
    : evaluate(node);
}

function stringsOf(
  syntax: ModuleSyntax,
  node: Node,
  evaluate: (part: Node) => string[],
  defines?: Defines,
): string[] {
  switch (node.type) {
    case 'Literal':
      return [/^(string|number)$/.test(typeof node.value) ? String(node.value) : UNKNOWN_TEXT];
    case 'TemplateLiteral':
      return concatenate(
        node.quasis.flatMap(({ value }, index) => {
          const expression = node.expressions[index];
          return expression ? [[value.cooked ?? ''], evaluate(expression)] : [[value.cooked ?? '']];
        }),
      );
    case 'BinaryExpression': {
      if (node.operator !== '+') return [UNKNOWN_TEXT];
      const operands = [evaluate(node.left), evaluate(node.right)];
      // Two numbers would be added, not joined.
      return operands.flat().every((text) => /^[\d.]+$/.test(text))
        ? [UNKNOWN_TEXT]
        : concatenate(operands);
    }
    case 'ConditionalExpression':
      return [...new Set([...evaluate(node.consequent), ...evaluate(node.alternate)])];
    case 'CallExpression':
      // What Babel and TypeScript make of a template literal for ES5.
      return node.callee.type === 'MemberExpression' && keyOf(node.callee) === 'concat'
        ? concatenate([node.callee.object, ...node.arguments].map(evaluate))
        : [UNKNOWN_TEXT];
    default: {
      const { root, path } = originOf(syntax, node);
      return [(root === 'global' ? defines?.(path.join('.')) : undefined) ?? UNKNOWN_TEXT];
    }
  }
}

function concatenate(parts: string[][]): string[] {
  return parts.reduce((heads, tails) =>
    heads.length * tails.length > MAX_STRINGS
      ? [UNKNOWN_TEXT]
      : heads.flatMap((head) => tails.map((tail) => withinLimit(head + tail))),
  );
}

/** The start is kept, since it tells whether a URL is one of the project's. */
const withinLimit = (text: string) =>
  text.length > MAX_LENGTH ? text.slice(0, MAX_LENGTH) + UNKNOWN_TEXT : text;

export function knownString(
  syntax: ModuleSyntax,
  node: Node | undefined,
  defines?: Defines,
): string | undefined {
  const [text, ...others] = node ? possibleStrings(syntax, node, defines) : [];
  return text !== undefined && others.length === 0 && isKnown(text) ? text : undefined;
}

const MERGING_HELPER = /^(objectspread(props)?|spread(values|props)|assign|extends)$/;

/** Whether a call gives an object with the members of its arguments. */
function mergesObjects(syntax: ModuleSyntax, { callee }: CallExpression): boolean {
  const origin = originOf(syntax, callee);
  if (isGlobal(origin, 'Object.assign') || isGlobal(origin, 'Object.freeze')) return true;
  return MERGING_HELPER.test(helperNameOf(syntax, callee) ?? '');
}

/**
 * The expression that an object's member is written as, seen through constants, spreads and their
 * ES5 forms.
 */
export function memberOf(
  syntax: ModuleSyntax,
  start: Node | undefined,
  name: string,
  searched = new Set<Node>(),
): Node | undefined {
  const node = start && throughConstants(syntax, start);
  if (!node || searched.has(node)) return undefined;
  searched.add(node);

  let parts: Node[] = [];
  if (node.type === 'ObjectExpression') parts = node.properties;
  if (node.type === 'CallExpression' && mergesObjects(syntax, node)) parts = node.arguments;

  for (const part of parts.toReversed()) {
    if (part.type === 'Property' && keyOf(part as Property) === name) return part.value;
    const found = memberOf(
      syntax,
      part.type === 'SpreadElement' ? part.argument : part,
      name,
      searched,
    );
    if (found) return found;
  }
  return undefined;
}
