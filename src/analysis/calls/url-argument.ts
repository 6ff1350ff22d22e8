// Reads the first argument of a call that starts a worker.
import type { Node } from 'estree';
import { escapeHash } from '../../loader/loader-chain';
import { isKnown, knownString, possibleStrings } from '../syntax/constants';
import { defaultExportOf, isGlobal, originOf, throughConstants } from '../syntax/origin';
import type { Context } from '../findings';

/** One branch of the argument. */
export interface UrlBranch {
  node: Node;
  /** The files that it may name. */
  files: string[];
  /** Whether it is `new URL('./file', import.meta.url)`. */
  isNewUrl: boolean;
  /** Whether it may also be a URL that is not ours to bundle. */
  mayBeExternal: boolean;
  isUnknown: boolean;
}

const EXTERNAL_URL = /^(\/|[a-z][a-z\d+.-]*:)/i;
const URL_IMPORT = /!|\?|\.\w+$/;

export function readUrl(context: Context, node: Node): UrlBranch[] {
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap((branch) => readUrl(context, branch));

  const { syntax, defines } = context;
  const newUrl = fileOfNewUrl(context, throughConstants(syntax, node));
  if (newUrl !== undefined) return [{ node, files: [newUrl], isNewUrl: true, mayBeExternal: false, isUnknown: false }];

  const strings = isReadyMade(context, node) ? ['/'] : possibleStrings(syntax, node, defines);
  const ours = strings.filter((text) => !EXTERNAL_URL.test(text));
  const files = ours.filter(isKnown);
  return [
    {
      node,
      files,
      isNewUrl: false,
      mayBeExternal: files.length < strings.length,
      isUnknown: files.length < ours.length,
    },
  ];
}

function fileOfNewUrl({ syntax, defines }: Context, node: Node): string | undefined {
  if (node.type !== 'NewExpression' || !isGlobal(originOf(syntax, node.callee), 'URL')) return undefined;
  const [url, base] = node.arguments;
  if (!base || !/^import\s*\.\s*meta\s*\.\s*url$/.test(syntax.textOf(base))) return undefined;
  const file = knownString(syntax, url, defines);
  return file === undefined || EXTERNAL_URL.test(file) ? undefined : file;
}

/** A URL that something else has made for the purpose: a Blob's, a loader's, or one built on an absolute base. */
function isReadyMade({ syntax, defines }: Context, start: Node): boolean {
  const node = throughConstants(syntax, start);
  if (node.type === 'CallExpression' && originOf(syntax, node.callee).path.at(-1) === 'createObjectURL') return true;
  if (node.type === 'NewExpression') {
    const [url] = node.arguments;
    if (syntax.textOf(node).replace(/\s/g, '') === 'newURL(import.meta.url)') return true;
    return url !== undefined && possibleStrings(syntax, url, defines).every((text) => EXTERNAL_URL.test(text));
  }
  return URL_IMPORT.test(defaultExportOf(originOf(syntax, node)) ?? '');
}

/** Splits a URL into the request of its file and the rest, which is for the worker to read. */
export function splitUrl(url: string): { request: string; query: string } {
  const [, path = '', query = ''] = /^([^?#]*)(.*)$/s.exec(url)!;
  return { request: escapeHash(decodePath(path)), query };
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // A lone % is part of the file's name.
    return path;
  }
}
