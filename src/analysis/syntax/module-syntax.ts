import { analyze, type Reference, type Scope, type Variable } from 'eslint-scope';
import { KEYS } from 'eslint-visitor-keys';
import type { CallExpression, Comment, Identifier, NewExpression, Node, Program } from 'estree';
import type { NormalModule } from 'webpack';
import { NAME } from '../../support/constants';
import type { Parser, Range, Webpack } from '../../webpack/types';
import { contains } from './text';

export type Call = CallExpression | NewExpression;

type Position = { line: number; column: number };
export type Location = { start: Position; end: Position; range: Range };

export const rangeOf = (node: Node | Comment): Range => [node.range![0], node.range![1]];
export const nodeOf = (reference: Reference): Node => reference.identifier as Node;
export const isWithin = (outer: Node, inner: Node): boolean => contains(rangeOf(outer), rangeOf(inner));

function childrenOf(node: Node): Node[] {
  const members = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
  return (KEYS[node.type] ?? []).flatMap((key) => members[key] ?? []).filter((child) => child !== null);
}

/** The node and all below it, in source order, without descending below those that `enter` declines. */
export function* walk(root: Node, enter: (node: Node) => boolean = () => true): Iterable<Node> {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    yield node;
    if (!enter(node)) continue;
    for (const child of childrenOf(node).reverse()) stack.push(child);
  }
}

/** A module's syntax tree with its scopes. */
export class ModuleSyntax {
  readonly topScope: Scope;
  /** Every use of a name, in source order. */
  readonly references: Reference[];
  /** Every call and `new`, in source order. */
  readonly calls: Call[];
  readonly #referenceAt: Map<number, Reference>;

  constructor(
    readonly text: string,
    readonly program: Program,
    readonly comments: Comment[],
  ) {
    // As a module even if it is CommonJS, whose top level is just as private.
    const options = { ecmaVersion: 2024, sourceType: 'module', ignoreEval: true, childVisitorKeys: KEYS } as const;
    const { scopes } = analyze(program, options as Parameters<typeof analyze>[1]);
    const startOf = (reference: Reference) => reference.identifier.range![0];
    this.topScope = scopes[1]!;
    this.references = scopes.flatMap((scope) => scope.references).sort((a, b) => startOf(a) - startOf(b));
    this.calls = [...walk(program)].filter((node): node is Call => /^(Call|New)Expression$/.test(node.type));
    this.#referenceAt = new Map(this.references.map((reference) => [startOf(reference), reference]));
  }

  /** The variable that a name refers to; none for a global. */
  variableOf(name: Identifier): Variable | undefined {
    return this.#referenceAt.get(name.range![0])?.resolved ?? undefined;
  }

  /** Whether a name is read from the global scope, and is not, say, that of a property. */
  isGlobal(name: Identifier): boolean {
    return this.#referenceAt.get(name.range![0])?.resolved === null;
  }

  referencesIn(node: Node): Reference[] {
    const firstFrom = (offset: number) => {
      let [low, high] = [0, this.references.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (this.references[middle]!.identifier.range![0] < offset) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return this.references.slice(...rangeOf(node).map(firstFrom));
  }

  textOf(node: Node | Comment): string {
    return this.text.slice(...rangeOf(node));
  }

  /** Lines and columns, which the nodes of newer webpack releases do not have. */
  locate(node: Node): Location {
    const position = (offset: number) => {
      const lines = this.text.slice(0, offset).split(/\r\n|[\n\r\u2028\u2029]/);
      return { line: lines.length, column: lines.at(-1)!.length };
    };
    const [start, end] = rangeOf(node);
    return { start: position(start), end: position(end), range: [start, end] };
  }
}

/**
 * Parses with webpack's own parser, so that whatever syntax it takes is fine here too. The tree is only valid during
 * `read`. Code that does not parse gives nothing: webpack is about to report it.
 */
export function readSyntax<Result>(
  webpack: Webpack,
  module: NormalModule,
  text: string,
  read: (syntax: ModuleSyntax) => Result,
): Result | undefined {
  // Newer releases keep the options on the parser, and need them to strip TypeScript's types.
  const { options } = (module.parser ?? {}) as { options?: object };
  const BareParser = webpack.javascript.JavascriptParser as new (type: 'auto', options?: object) => Parser;
  const parser = new BareParser('auto', options);

  let parsed = false;
  let result: Result | undefined;
  parser.hooks.program.tap(NAME, (program, comments) => {
    parsed = true;
    result = read(new ModuleSyntax(text, program, comments));
    return true;
  });
  try {
    void parser.parse(text, { module: Object.create(module, { buildInfo: { value: {} } }) } as Parameters<
      typeof parser.parse
    >[1]);
  } catch (error) {
    if (parsed) throw error;
  }
  return result;
}
