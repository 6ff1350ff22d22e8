// `const url = new URL('./w.js', import.meta.url)`. Unlike a string, that object can change before
// it is started.
import type { Identifier, Node } from 'estree';
import type { Context, UrlArgument } from '../findings';
import { nodeOf } from '../syntax/module-syntax';

export interface UrlConstantUse {
  argument: UrlArgument;
  /** The name in the call. */
  name: Node;
  newUrl: Node;
}

export function settleUrlConstants({ syntax, findings }: Context, uses: UrlConstantUse[]): void {
  if (uses.length === 0) return;
  const inCalls = new Set(uses.map(({ name }) => name));
  const exported = new Set<Node | null | undefined>(
    syntax.program.body.flatMap((statement) =>
      statement.type === 'ExportNamedDeclaration' &&
      statement.declaration?.type === 'VariableDeclaration'
        ? statement.declaration.declarations.map(({ init }) => init)
        : [],
    ),
  );
  const isSpent = ({ name, newUrl }: UrlConstantUse) => {
    const { defs, references } = syntax.variableOf(name as Identifier)!;
    const isDirect = (defs[0]!.node as { init?: Node }).init === newUrl;
    return (
      isDirect &&
      !exported.has(newUrl) &&
      references.every((each) => each.init || inCalls.has(nodeOf(each)))
    );
  };

  const spent = new Map<Node, boolean>();
  for (const use of uses) {
    if (!spent.has(use.newUrl)) spent.set(use.newUrl, isSpent(use));
    if (!spent.get(use.newUrl)) use.argument.urlObject = syntax.locate(use.newUrl);
  }
  for (const [newUrl, isUnread] of spent)
    if (isUnread) findings.spentUrls.push(syntax.locate(newUrl));
}
