// Finds what a module imports.
import type { Node } from 'estree';
import { knownString } from '../analysis/syntax/constants';
import { walk } from '../analysis/syntax/module-syntax';
import { withScopes } from './parse';
import type { ReadModule } from './transform';

export interface Import {
  /** The expression that names the module. */
  source: Node;
  /** It is absent if it is known only at run time. */
  request?: string;
}

/** Gives every import, re-export and `require` of a module. */
export function importsOf({ parsed }: ReadModule): Import[] {
  return walk(parsed.program).flatMap((node) => {
    const isRequire =
      node.type === 'CallExpression' && 'name' in node.callee && node.callee.name === 'require';
    const source = isRequire ? node.arguments[0] : 'source' in node && node.source;
    if (!source) return [];
    const request =
      source.type === 'Literal' ? String(source.value) : knownString(withScopes(parsed), source);
    return [{ source, request }];
  });
}
