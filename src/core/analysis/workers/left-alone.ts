// Says why a call is not bundled, where its URL may name a file of the project.
import type { Node } from 'estree';
import type { CallKind, Context } from '../findings';
import { isKnown, knownString, possibleStrings } from '../syntax/constants';
import type { Call } from '../syntax/module-syntax';
import { originOf, throughConstants } from '../syntax/origin';
import { wrapperOf } from './call-kinds';
import { splitUrl } from './split-url';
import type { UrlBranch } from './url-argument';

export interface LeftAlone {
  call: Call;
  kind: CallKind;
  branch: UrlBranch;
  /** Whether the call asks to be bundled, as by `type: 'module'`. */
  isAsking: boolean;
}

const IGNORE =
  'If the file is served some other way, put /* webpackIgnore: true */ before the URL.';

/**
 * Whether a call is surely meant for us. One of another class, or with options that some function
 * has made, may well work as it is written, so its problems are only notices.
 */
export function isBeyondDoubt(context: Context, call: Call): boolean {
  const options = call.arguments[1] && throughConstants(context.syntax, call.arguments[1]);
  return !wrapperOf(context, call) && options?.type !== 'CallExpression';
}

export function explainLeftAlone(context: Context, { call, kind, branch, isAsking }: LeftAlone) {
  const { syntax, findings } = context;
  const where = { loc: syntax.locate(branch.node), call: syntax.locate(call).start };
  const notice = (url: string, reason: string, newUrl?: Node) =>
    findings.notices.push({
      ...where,
      message: `${JSON.stringify(url)} is not bundled, ${reason} ${IGNORE}`,
      file: { request: splitUrl(url).request, exists: true },
      newUrl: newUrl && syntax.locate(newUrl).start,
    });

  if (branch.newUrl) {
    const reason =
      'because the bundler does not know this call, and ships the file as it is, without its ' +
      'imports. Set the option `newUrl: true`.';
    return void notice(branch.files[0]!, reason, branch.newUrl);
  }

  if (branch.isUnknown && isAsking) {
    const message =
      `This ${kind === 'worklet' ? 'worklet' : 'worker'} is not bundled, because its URL is not ` +
      'known at build time. Pass a string literal, a constant of this module, or a conditional ' +
      `of those. ${IGNORE}`;
    const list = isBeyondDoubt(context, call) ? findings.warnings : findings.notices;
    list.push({ ...where, message });
  }

  const beside = branch.isUnknown ? fileBesideModule(context, branch.node) : undefined;
  if (beside !== undefined) {
    const reason =
      'because a path from `__dirname` leads to the output folder at run time. Pass that ' +
      "relative URL instead, with `type: 'module'`.";
    notice(beside, reason);
  }

  if (isAsking || context.kinds.classic) return;
  const reason = hasUnreadOptions(context, call)
    ? "because the call's options are not known at build time. Write " +
      "`{ ...options, type: 'module' }` in the call, or set the option `classic: true`."
    : "because the call lacks `type: 'module'`. Add that, or set the option `classic: true`.";
  for (const url of branch.files) notice(url, reason);
}

function hasUnreadOptions({ syntax, defines }: Context, call: Call): boolean {
  const options = call.arguments[1] && throughConstants(syntax, call.arguments[1]);
  if (!options || options.type === 'Literal') return false;
  if (options.type !== 'ObjectExpression') return true;
  return options.properties.some(
    (part) =>
      part.type !== 'Property' ||
      (syntax.textOf(part.key) === 'type' && !knownString(syntax, part.value, defines)),
  );
}

const OWN_FOLDER = /^(__dirname|import\.meta\.dirname)$/;

/** For `path.join(__dirname, 'w.js')` and `__dirname + '/w.js'`, gives `./w.js`. */
function fileBesideModule({ syntax, defines }: Context, argument: Node): string | undefined {
  const node = throughConstants(syntax, argument);
  const isJoined =
    node.type === 'CallExpression' &&
    /^(node:)?path$/.test(originOf(syntax, node.callee).request ?? '');
  const withFolder = (name: string) => (OWN_FOLDER.test(name) ? '.' : defines(name));
  const parts: Node[] = isJoined ? node.arguments : [node];
  const path = parts.map((part) => possibleStrings(syntax, part, withFolder)[0]!).join('/');
  return isKnown(path) && path.startsWith('./') ? path.replace(/^(\.\/+)+/, './') : undefined;
}
