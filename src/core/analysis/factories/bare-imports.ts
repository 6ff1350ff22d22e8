// The imports without names, such as `import 'dayjs/locale/de'`, which are made for their effect.
import type { Node } from 'estree';
import { walk, type ModuleSyntax } from '../syntax/module-syntax';
import { originOf } from '../syntax/origin';
import type { Unit } from './units';

export interface BareImport {
  unit: Unit;
  request: string;
}

const STYLES = /[./](css|pcss|postcss|s[ac]ss|less|styl|styles?)(\/|\?|$)/;
const ASSETS = /\.(html?|json|webmanifest|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf)(\?|$)/;

/** Styles and assets are left out, since no worker needs them. */
export function findBareImports(syntax: ModuleSyntax, units: Unit[]): BareImport[] {
  return units.flatMap((unit) => {
    const request = bareRequestOf(syntax, unit.node);
    const isScript = request !== undefined && !STYLES.test(request) && !ASSETS.test(request);
    return isScript ? [{ unit, request }] : [];
  });
}

function bareRequestOf(syntax: ModuleSyntax, node: Node): string | undefined {
  if (node.type === 'ImportDeclaration' && node.specifiers.length === 0) {
    return String(node.source.value);
  }
  const isCall = node.type === 'ExpressionStatement' && node.expression.type === 'CallExpression';
  return isCall ? requestOf(syntax, node.expression) : undefined;
}

function requestOf(syntax: ModuleSyntax, node: Node): string | undefined {
  if (node.type === 'CallExpression') return originOf(syntax, node).request;
  const isImport = node.type === 'ImportExpression' || node.type === 'ImportDeclaration';
  return isImport && node.source.type === 'Literal' ? String(node.source.value) : undefined;
}

/** Gives all that some code imports or requires. */
export const requestsIn = (syntax: ModuleSyntax, code: Node): string[] =>
  walk(code).flatMap((node) => requestOf(syntax, node) ?? []);

/** A path has no package, and nor has an alias such as `@/x`, `~/x` or `#x`. */
export const packageOf = (request: string): string | undefined =>
  /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(request)?.[0];
