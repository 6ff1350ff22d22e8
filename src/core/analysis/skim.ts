// Working out the scopes of a large file costs more than building it, and nearly all of its code
// has nothing to do with its workers. A statement that does not mention a name can neither declare,
// change nor use it. So calls are read from a view of the module that has only the statements which
// mention a worker, or a name that such a call depends on.
import type { Reference, Variable } from 'eslint-scope';
import { KEYS } from 'eslint-visitor-keys';
import type { Comment, Node, Program } from 'estree';
import type { Rules } from './findings';
import { workerWordsOf } from './may-start-workers';
import { isFunction, ModuleSyntax, rangeOf } from './syntax/module-syntax';
import { originOf, originOfVariable, type Origin } from './syntax/origin';
import { firstFrom, type Range } from './syntax/text';
import { kindOf } from './workers/call-kinds';

export function skim(text: string, program: Program, comments: Comment[], rules: Rules) {
  const words = workerWordsOf(rules);
  const offsets = new Set<number>();
  const searched = new Set<string>();

  function findMentions(name: string, [start, end]: Range = [0, text.length]): void {
    if (searched.has(`${name} ${start}`)) return;
    searched.add(`${name} ${start}`);
    const part = text.slice(start, end);
    for (let at = part.indexOf(name); at >= 0; at = part.indexOf(name, at + 1)) {
      const isInLongerName = /[\w$]/.test((part[at - 1] ?? '') + (part[at + name.length] ?? ''));
      if (!isInLongerName) offsets.add(start + at);
    }
  }

  for (const word of words) findMentions(word);
  // The statements of one round may bring more names, as a constant does that is made of others.
  for (;;) {
    const sorted = [...offsets].sort((a, b) => a - b);
    const syntax = new ModuleSyntax(text, viewOf(program, sorted) as Program, comments);
    for (const { name, variable } of namesThatMatter(syntax, rules, words)) {
      // A declaration that the view lacks may hide this variable, but only within its scope.
      findMentions(name, variable && rangeOf(variable.scope.block));
    }
    if (offsets.size === sorted.length) return syntax;
  }
}

interface Name {
  name: string;
  variable?: Variable;
}

function namesThatMatter(syntax: ModuleSyntax, { constructors }: Rules, words: string[]): Name[] {
  const leadsToWorkers = ({ request = '', path }: Origin) =>
    [request, ...path].some((name) => words.includes(name));
  const references: Reference[] = syntax.calls.flatMap((call) => {
    if (kindOf({ syntax, constructors }, call)) return syntax.referencesIn(call);
    return leadsToWorkers(originOf(syntax, call.callee)) ? syntax.referencesIn(call.callee) : [];
  });
  // After `const Thread = Worker`, a statement may start a worker without the word.
  const aliases = syntax.variables.filter((variable) => {
    const origin = originOfVariable(syntax, variable);
    return origin && leadsToWorkers(origin);
  });

  const variables = new Set(aliases);
  const globals = new Set<string>();
  const add = ({ resolved, identifier }: Reference) =>
    resolved ? variables.add(resolved) : globals.add(identifier.name);
  references.forEach(add);
  // The set grows while it is read.
  for (const { defs } of variables) {
    const init = defs[0]?.type === 'Variable' && defs[0].node.init;
    if (init && !isFunction(init)) syntax.referencesIn(init).forEach(add);
  }
  return [
    ...[...variables].map((variable) => ({ name: variable.name, variable })),
    ...[...globals].map((name) => ({ name })),
  ];
}

/** The kinds of node whose `body` is a list of statements or of class members. */
const LISTS = ['Program', 'BlockStatement', 'StaticBlock', 'ClassBody'];

/**
 * Gives the node without the statements that hold none of `offsets`. It is never changed itself.
 */
function viewOf(node: Node, offsets: number[]): Node {
  const isMentioning = ({ range }: Node) =>
    (offsets[firstFrom(offsets, range![0], (offset) => offset)] ?? Infinity) < range![1];
  const members = node as unknown as Record<string | symbol, Node | (Node | null)[] | null>;
  const changed = new Map<string | symbol, unknown>();

  for (const key of KEYS[node.type] ?? []) {
    const member = members[key];
    const children = [member].flat();
    const kept = LISTS.includes(node.type) ? (children as Node[]).filter(isMentioning) : children;
    const views = kept.map((child) => child && viewOf(child, offsets));
    const isSame = children.every((child, index) => child === views[index]);
    if (!isSame) changed.set(key, Array.isArray(member) ? views : views[0]);
  }
  if (changed.size === 0) return node;
  // A node cannot be copied, since newer releases of webpack make its members when they are read.
  return new Proxy({} as Node, { get: (_, key) => changed.get(key) ?? members[key] });
}
