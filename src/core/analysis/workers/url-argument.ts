// Reads the first argument of a call that starts a worker.
import type { Node } from 'estree';
import { isAbsoluteUrl } from '../../support/urls';
import type { Context } from '../findings';
import { isKnown, knownString, possibleStrings } from '../syntax/constants';
import { defaultExportOf, isGlobal, originOf, throughConstants } from '../syntax/origin';

/** One branch of the argument. */
export interface UrlBranch {
  node: Node;
  /** The files that it may name. */
  files: string[];
  /** The `new URL('./file', import.meta.url)` that it is, or that it names through a constant. */
  newUrl?: Node;
  /** Whether it may also be a URL that is not ours to bundle. */
  mayBeExternal: boolean;
  isUnknown: boolean;
}

const URL_IMPORT = /!|\?|\.\w+$/;

export function readUrl(context: Context, node: Node): UrlBranch[] {
  // Coverage tools put a counter before each branch.
  if (node.type === 'SequenceExpression') return readUrl(context, node.expressions.at(-1)!);
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap((branch) => readUrl(context, branch));

  const { syntax, defines } = context;
  const newUrl = throughConstants(syntax, node);
  const file = fileOfNewUrl(context, newUrl);
  if (file !== undefined)
    return [{ node, files: [file], newUrl, mayBeExternal: false, isUnknown: false }];

  const strings = isReadyMade(context, node) ? ['/'] : possibleStrings(syntax, node, defines);
  const ours = strings.filter((text) => !isAbsoluteUrl(text));
  const files = ours.filter(isKnown);
  return [
    {
      node,
      files,
      mayBeExternal: files.length < strings.length,
      isUnknown: files.length < ours.length,
    },
  ];
}

/** What SWC makes of `import.meta.url` in CommonJS. */
const TRANSPILED_META_URL = 'require("url").pathToFileURL(__filename).toString()';

function fileOfNewUrl({ syntax, defines, isDependency }: Context, node: Node): string | undefined {
  if (node.type !== 'NewExpression' || !isGlobal(originOf(syntax, node.callee), 'URL'))
    return undefined;
  const [url, base] = node.arguments;
  const written = base && syntax.textOf(base).replace(/\s/g, '');
  const isOwnUrl =
    written === 'import.meta.url' || (written === TRANSPILED_META_URL && !isDependency);
  if (!isOwnUrl) return undefined;
  const file = knownString(syntax, url, defines);
  return file === undefined || isAbsoluteUrl(file) ? undefined : file;
}

/**
 * A URL that something else has made for the purpose: a Blob's, a loader's, or one built on an
 * absolute base.
 */
function isReadyMade({ syntax, defines }: Context, start: Node): boolean {
  const node = throughConstants(syntax, start);
  if (
    node.type === 'CallExpression' &&
    originOf(syntax, node.callee).path.at(-1) === 'createObjectURL'
  )
    return true;
  if (node.type === 'NewExpression') {
    const [url] = node.arguments;
    if (syntax.textOf(node).replace(/\s/g, '') === 'newURL(import.meta.url)') return true;
    return url !== undefined && possibleStrings(syntax, url, defines).every(isAbsoluteUrl);
  }
  return URL_IMPORT.test(defaultExportOf(originOf(syntax, node)) ?? '');
}
