// `work(require('./w'))`, from the adapter for webworkify: the module's code takes the place of
// the argument.
import type { Node } from 'estree';
import type { Context } from '../findings';
import { knownString } from '../syntax/constants';
import { defaultExportOf, isGlobal, originOf, throughConstants } from '../syntax/origin';

const UNKNOWN_MODULE =
  "This worker's module is not known at build time. Pass require('./file') or " +
  "require.resolve('./file').";

export function findWebworkifyCalls(context: Context): void {
  const { syntax, findings, webworkifyRequests } = context;
  if (!webworkifyRequests.some((request) => syntax.text.includes(request))) return;

  for (const { callee, arguments: args } of syntax.calls) {
    if (!args[0] || !webworkifyRequests.includes(defaultExportOf(originOf(syntax, callee)) ?? ''))
      continue;
    const request = requestIn(context, args[0]);
    const loc = syntax.locate(args[0]);
    if (request !== undefined) findings.webworkifyCalls.push({ loc, request });
    else if (!context.isDependency)
      findings.webworkifyCalls.push({ loc, request: '', error: { message: UNKNOWN_MODULE, loc } });
  }
}

function requestIn({ syntax, defines }: Context, argument: Node): string | undefined {
  const node = throughConstants(syntax, argument);
  if (node.type === 'CallExpression') {
    const callee = originOf(syntax, node.callee);
    if (isGlobal(callee, 'require') || isGlobal(callee, 'require.resolve'))
      return knownString(syntax, node.arguments[0], defines);
  }
  return defaultExportOf(originOf(syntax, node));
}
