// Working out the scopes of a large library costs as much as building it. Most such files name a
// worker in one or two functions, and start none that we can bundle. Reading only those functions
// is enough to tell.
import type { Comment, Node, Program } from 'estree';
import { kindOf } from './calls/call-kinds';
import { findWorkerCalls } from './calls/worker-calls';
import { noFindings, type Rules } from './findings';
import { isFunction, ModuleSyntax, walk } from './syntax/module-syntax';
import { originOfVariable } from './syntax/origin';
import { firstFrom } from './syntax/text';

const WORD = /Worker|Worklet|worker_threads|web-worker/g;
const LEADS_TO_WORKERS = /^((Shared|service)?Worker|\w+Worklet|(node:)?worker_threads|web-worker)$/;

/** Whether reading the whole module could find a call to bundle or to warn of. */
export function mayHaveWorkerCalls(
  text: string,
  program: Program,
  comments: Comment[],
  rules: Rules,
): boolean {
  const restore = emptyOtherCode(text, program);
  try {
    const syntax = new ModuleSyntax(text, program, comments);
    if (hasAlias(syntax)) return true;
    if (!rules.isDependency) return syntax.calls.some((call) => kindOf(syntax, call));
    // More variables pass for constants here, and options are not read, so this finds every call
    // that the whole would.
    const findings = noFindings();
    findWorkerCalls({ ...rules, kinds: { ...rules.kinds, classic: true }, syntax, findings });
    return findings.calls.length > 0;
  } finally {
    restore();
  }
}

/**
 * For each kind of node that can be large, the member that holds its content. No URL or callee is
 * read from these.
 */
const CONTENT: Partial<Record<Node['type'], string>> = {
  FunctionDeclaration: 'body',
  FunctionExpression: 'body',
  ArrowFunctionExpression: 'body',
  ClassBody: 'body',
  ObjectExpression: 'properties',
  ArrayExpression: 'elements',
};

/** Empties the nodes that do not name a worker, and returns a function that fills them again. */
function emptyOtherCode(text: string, program: Program): () => void {
  const words = [...text.matchAll(WORD)].map(({ index }) => index);
  const nextWordFrom = (offset: number) =>
    words[firstFrom(words, offset, (index) => index)] ?? Infinity;
  const isOther = (node: Node) =>
    node.type in CONTENT && nextWordFrom(node.range![0]) >= node.range![1];
  const fill = (node: Node, value: unknown) =>
    Object.defineProperty(node, CONTENT[node.type]!, { value, configurable: true });

  const others = walk(program, (node) => !isOther(node)).filter(isOther);
  const own = others.map((node) => Object.getOwnPropertyDescriptor(node, CONTENT[node.type]!));
  for (const node of others)
    fill(node, isFunction(node) ? { type: 'BlockStatement', body: [], range: node.range } : []);
  // Newer releases of webpack make a node's members when they are first read, through getters that
  // the node inherits.
  return () =>
    others.forEach((node, index) => {
      if (own[index]) Object.defineProperty(node, CONTENT[node.type]!, own[index]);
      else Reflect.deleteProperty(node, CONTENT[node.type]!);
    });
}

/** After `const Thread = Worker`, a function may start a worker without the word. */
function hasAlias(syntax: ModuleSyntax): boolean {
  return syntax.variables.some((variable) => {
    const { request = '', path = [] } = originOfVariable(syntax, variable) ?? {};
    return (
      variable.name.search(WORD) < 0 &&
      [request, ...path].some((name) => LEADS_TO_WORKERS.test(name))
    );
  });
}
