import {
  analyze,
  type Reference,
  type Scope,
  type ScopeManager,
  type Variable,
} from 'eslint-scope';
import { KEYS } from 'eslint-visitor-keys';
import type {
  CallExpression,
  Comment,
  Function,
  Identifier,
  NewExpression,
  Node,
  Program,
} from 'estree';
import { contains, firstFrom, type Range } from './text';

export type Call = CallExpression | NewExpression;

export type Position = { line: number; column: number };
export type Location = { start: Position; end: Position; range: Range };

export const rangeOf = (node: Node | Comment): Range => [node.range![0], node.range![1]];
export const nodeOf = (reference: Reference): Node => reference.identifier as Node;
export const isWithin = (outer: Node, inner: Node): boolean =>
  contains(rangeOf(outer), rangeOf(inner));

export const isFunction = (node: Node): node is Node & Function =>
  node.type === 'FunctionExpression' ||
  node.type === 'ArrowFunctionExpression' ||
  node.type === 'FunctionDeclaration';

const startOf = (node: Node | Comment) => node.range![0];
const startOfReference = (reference: Reference) => startOf(nodeOf(reference));

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of KEYS[node.type] ?? []) {
    const member = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[
      key
    ];
    if (!Array.isArray(member)) {
      if (member) children.push(member);
    } else for (const child of member) if (child) children.push(child);
  }
  return children;
}

/**
 * The node and all below it, in source order, without descending below those that `enter` declines.
 */
export function walk(root: Node, enter: (node: Node) => boolean = () => true): Node[] {
  const nodes: Node[] = [];
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    nodes.push(node);
    if (enter(node)) for (const child of childrenOf(node).reverse()) stack.push(child);
  }
  return nodes;
}

function analyzeScopes(program: Program, nodes: Node[]): ScopeManager {
  // eslint-scope copies a table of keys for each pattern that it meets, so it is given one only for
  // the member that its own table lacks. It asks `fallback` about the kinds of node that it lacks.
  const hasImportOptions = nodes.some((node) => node.type === 'ImportExpression' && node.options);
  const options = {
    ecmaVersion: 2024,
    // The top level of a CommonJS module is just as private.
    sourceType: 'module',
    ignoreEval: true,
    childVisitorKeys: hasImportOptions ? KEYS : null,
    fallback: ({ type }: Node) => KEYS[type] ?? [],
  };
  return analyze(program, options as Parameters<typeof analyze>[1]);
}

/** A module's syntax tree with its scopes. */
export class ModuleSyntax {
  readonly topScope: Scope;
  /** The variables of every scope. */
  readonly variables: Variable[];
  /** Every use of a name, in source order. */
  readonly references: Reference[];
  /** Every call and `new`, in source order. */
  readonly calls: Call[];
  readonly #referenceAt = new Map<number, Reference>();
  readonly #manager: ScopeManager;
  #lineStarts?: number[];
  #declaredAt?: Map<number, Variable>;

  constructor(
    readonly text: string,
    readonly program: Program,
    readonly comments: Comment[],
  ) {
    const nodes = walk(program);
    this.calls = nodes.filter(
      (node) => node.type === 'CallExpression' || node.type === 'NewExpression',
    );
    this.#manager = analyzeScopes(program, nodes);
    const { scopes } = this.#manager;
    this.topScope = scopes[1]!;
    this.variables = scopes.flatMap((scope) => scope.variables);
    this.references = scopes.flatMap((scope) => scope.references);
    this.references.sort((a, b) => startOfReference(a) - startOfReference(b));
    for (const reference of this.references)
      this.#referenceAt.set(startOfReference(reference), reference);
  }

  /** The variable that a name refers to; none for a global. */
  variableOf(name: Identifier): Variable | undefined {
    return this.#referenceAt.get(startOf(name))?.resolved ?? undefined;
  }

  /** The same, but also for the name in a declaration. */
  variableNamedAt(name: Identifier): Variable | undefined {
    this.#declaredAt ??= new Map(
      this.variables.flatMap((variable) =>
        variable.identifiers.map((each) => [startOf(each), variable]),
      ),
    );
    return this.variableOf(name) ?? this.#declaredAt.get(startOf(name));
  }

  /** The `arguments` of a function; an arrow function has none. */
  argumentsOf(node: Node): Variable | undefined {
    return this.#manager.acquire(node, true)?.set.get('arguments') as Variable | undefined;
  }

  /** Whether a name is read from the global scope, and is not, say, that of a property. */
  isGlobal(name: Identifier): boolean {
    return this.#referenceAt.get(startOf(name))?.resolved === null;
  }

  referencesIn(node: Node): Reference[] {
    return this.references.slice(
      ...rangeOf(node).map((offset) => firstFrom(this.references, offset, startOfReference)),
    );
  }

  /** The comments within a range, and those that lead up to it with only white space between. */
  commentsAt([start, end]: Range): Comment[] {
    let first = firstFrom(this.comments, start, startOf);
    const leadsUpTo = (comment: Comment | undefined, offset: number) =>
      comment !== undefined && !/\S/.test(this.text.slice(comment.range![1], offset));
    for (let offset = start; leadsUpTo(this.comments[first - 1], offset);)
      offset = startOf(this.comments[--first]!);
    return this.comments.slice(first, firstFrom(this.comments, end, startOf));
  }

  textOf(node: Node | Comment): string {
    return this.text.slice(...rangeOf(node));
  }

  /** Lines and columns, which the nodes of newer webpack releases do not have. */
  locate(node: Node): Location {
    const breaks = () => [...this.text.matchAll(/\r\n|[\n\r\u2028\u2029]/g)];
    const starts = (this.#lineStarts ??= [
      0,
      ...breaks().map((match) => match.index + match[0].length),
    ]);
    const position = (offset: number) => {
      const line = firstFrom(starts, offset + 1, (start) => start);
      return { line, column: offset - starts[line - 1]! };
    };
    const [start, end] = rangeOf(node);
    return { start: position(start), end: position(end), range: [start, end] };
  }
}
