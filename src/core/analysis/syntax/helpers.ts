// The helper functions that transpilers call, whether they are written into the module or imported.
import type { Node } from 'estree';
import type { ModuleSyntax } from './module-syntax';
import { lastOf, originOf } from './origin';

export const HELPER_REQUEST =
  /^(@babel\/runtime|@swc\/helpers|tslib|regenerator-runtime)\b|[\\/]@(babel|swc)[\\/](runtime|helpers)\b/;

/** The callee of a helper that is written into the module: `_objectSpread2`, `__assign`. */
const OWN_HELPER = /^(_\w+?)\d*(?:\.(?:_|default))?$/;

const normalize = (name: string) => name.replace(/_|\d+$/g, '').toLowerCase();

/** Gives the name of the helper that a callee is, in lower case and without underscores. */
export function helperNameOf(syntax: ModuleSyntax, callee: Node): string | undefined {
  const { request, path } = originOf(syntax, callee);
  if (request !== undefined && HELPER_REQUEST.test(request)) {
    // tslib has all its helpers in one module. The others have a file for each.
    const member = path.find((name) => name !== '_' && name !== 'default');
    if (member !== undefined && request !== 'tslib') return undefined;
    return normalize(member ?? /(\w+)(\/index)?(\.[cm]?js)?$/.exec(request)![1]!);
  }
  const { type, range } = lastOf(callee);
  const isName = type === 'Identifier' || type === 'MemberExpression';
  return isName ? ownHelperName(syntax.text.slice(...range!)) : undefined;
}

export function ownHelperName(text: string): string | undefined {
  const written = OWN_HELPER.exec(text)?.[1];
  if (written === undefined) return undefined;
  const name = normalize(written);
  // A user may well call a function `_read`, but hardly `__read`.
  return name.length > 6 || /^(__|_typeof)/.test(written) ? name : undefined;
}
