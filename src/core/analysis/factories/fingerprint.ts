// Tells whether two factories are the same, wherever and however they are laid out.
import type { Variable } from 'eslint-scope';
import { KEYS } from 'eslint-visitor-keys';
import type { Node } from 'estree';
import type { Fingerprint } from '../../options/worker-request';
import { digest } from '../../support/digest';
import { rangeOf, walk, type ModuleSyntax } from '../syntax/module-syntax';
import { originOfVariable } from '../syntax/origin';
import type { Needs } from './needs';
import type { Unit } from './units';

/** The members of a node that are no nodes themselves, and change what it means. */
const DETAILS = [
  'operator',
  'kind',
  'computed',
  'optional',
  'prefix',
  'async',
  'generator',
  'static',
  'delegate',
  'await',
  'phase',
];

/** Code that has one of these may mean something else in another file. */
const DEPENDS_ON_FILE =
  /\bimport\s*\.\s*meta\b|__dirname|__filename|__resource|\b(module\b|require\s*\.)|Work(er|let)|\b(spawn|pool)\b/;

export function fingerprintOf(syntax: ModuleSyntax, factory: Node, needs: Needs): Fingerprint {
  const units = [...needs.units].sort((a, b) => a.node.range![0] - b.node.range![0]);
  const requests: string[] = [];
  const numbers = new Map<Variable, number>();
  let dependsOnFile = false;

  function addRequest(source: Node | undefined): string {
    const isText = source?.type === 'Literal' && typeof source.value === 'string';
    if (isText) requests.push(source.value as string);
    else dependsOnFile = true;
    return 'request';
  }

  /** Transpilers number their own names through the whole file, as `_ref2` and `_callee3`. */
  function nameOf(node: Node & { type: 'Identifier' }): string {
    const variable = node.name.startsWith('_') ? syntax.variableNamedAt(node) : undefined;
    if (!variable) return node.name;
    if (!numbers.has(variable)) numbers.set(variable, numbers.size);
    return `#${numbers.get(variable)}`;
  }

  function describeCode(root: Node): unknown[] {
    dependsOnFile ||= DEPENDS_ON_FILE.test(syntax.textOf(root));
    const sources = new Set<Node | undefined>();
    const tokens = walk(root).map((node) => {
      if (sources.has(node) && node.type === 'Literal') return 'source';
      const isRequire = node.type === 'CallExpression' && syntax.textOf(node.callee) === 'require';
      if (node.type === 'ImportExpression' || isRequire) {
        const source = node.type === 'ImportExpression' ? node.source : node.arguments[0];
        sources.add(source);
        addRequest(source);
      }
      return node.type === 'Identifier' ? nameOf(node) : describeNode(syntax, node);
    });
    const comments = syntax.commentsAt(rangeOf(root)).map(({ value }) => value);
    return [tokens, comments.filter((comment) => comment.includes('webpack'))];
  }

  /** The page may import more names from the same module, and those make no difference. */
  function describeUnit({ node, statement, declares }: Unit): unknown[] {
    if (node.type !== 'ImportDeclaration') {
      const declaration = ('declaration' in statement && statement.declaration) || statement;
      const isDeclarator = declaration.type === 'VariableDeclaration';
      return isDeclarator
        ? [declaration.kind, describeCode(node)]
        : describeCode(declaration as Node);
    }
    const used = declares.filter((variable) => needs.variables.has(variable));
    const names = used.map((each) => [
      nameOf(each.identifiers[0]!),
      originOfVariable(syntax, each)?.path,
    ]);
    const attributes = syntax.text
      .slice(node.source.range![1], node.range![1])
      .replace(/[\s;]/g, '');
    return [addRequest(node.source), names, attributes];
  }

  const shape = digest(JSON.stringify([describeCode(factory), units.map(describeUnit)]));
  return { shape: shape.slice(0, 16), requests, dependsOnFile };
}

function describeNode(syntax: ModuleSyntax, node: Node): unknown[] {
  const members = node as unknown as Record<string, unknown>;
  // The walk gives the children, but not which member has which, nor the holes of an array.
  const layout = (KEYS[node.type] ?? []).map((key) =>
    [members[key]].flat().map(Boolean).map(Number),
  );
  if (node.type === 'Literal')
    return [typeof node.value === 'string' ? [node.value] : syntax.textOf(node)];
  if (node.type === 'TemplateElement') return [node.type, node.value.raw];
  // A private name and a shorthand's key keep their text, whatever a variable of that name becomes.
  const key =
    node.type === 'Property' && node.shorthand ? syntax.textOf(node.key) : members['name'];
  return [node.type, key, layout, DETAILS.map((name) => members[name] || 0).join()];
}
