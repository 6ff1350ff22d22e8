// `work(require('../../calls/w'))`, from the stand-in for webworkify: the module's code takes the place of the argument.
import type { Node } from 'estree';
import { NAME } from '../../support/constants';
import { knownString } from '../syntax/constants';
import { rangeOf, type Call } from '../syntax/module-syntax';
import { defaultExportOf, isGlobal, originOf, throughConstants } from '../syntax/origin';
import type { Context } from '../findings';
import { hostedLoader } from '../../calls/hosted-loader';

const STAND_IN = `${NAME}/webworkify`;

export function findWebworkifyCall(context: Context, call: Call): void {
  const { syntax, findings, compilation } = context;
  const [argument] = call.arguments;
  if (!argument || !syntax.text.includes('webworkify')) return;
  const request = defaultExportOf(originOf(syntax, call.callee)) ?? '';
  // An alias lets dependencies that import the old package use the stand-in.
  const aliases = compilation.options.resolve.alias as Record<string, unknown> | undefined;
  if (![request, aliases?.[request], aliases?.[`${request}$`]].includes(STAND_IN)) return;

  const file = requestIn(context, argument);
  const loc = syntax.locate(argument);
  const message =
    "This worker's module is not known at build time. Pass require('../../calls/file') or require.resolve('../../calls/file').";
  if (file === undefined && context.isDependency) return;
  const targets = [{ request: `${hostedLoader({ host: 'webworkify' })}!${file}`, label: file ?? '' }];
  const error = file === undefined ? { message, loc } : undefined;
  findings.sites.push({
    arguments: [{ range: rangeOf(argument), loc, reads: [], targets, parts: ['{ code: ', 0, ' }'], error }],
    edits: [],
    optional: false,
  });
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
