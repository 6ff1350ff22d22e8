// Magic comments, such as /* webpackChunkName: "sum" */. Rspack also spells them `rspackChunkName`.
import { runInNewContext } from 'node:vm';
import type { Node } from 'estree';
import type { Call, ModuleSyntax } from './module-syntax';
import type { Range } from './text';

export type MagicOptions = Record<string, unknown>;

/**
 * A comment holds the members of an object. webpack evaluates it the same way, and one that fails
 * means nothing.
 */
function evaluate(comment: string): MagicOptions {
  if (!/(^|\W)(web|rs)pack[A-Z]\w*\s*:/.test(comment)) return {};
  try {
    const text = runInNewContext(`JSON.stringify({${comment}\n})`, {}, { timeout: 1000 }) as string;
    const options = Object.entries(JSON.parse(text) as MagicOptions);
    return Object.fromEntries(
      options.map(([name, value]) => [name.replace(/^rspack/, 'webpack'), value]),
    );
  } catch {
    return /(web|rs)packIgnore\s*:\s*true/.test(comment) ? { webpackIgnore: true } : {};
  }
}

export const magicOptionsAt = (syntax: ModuleSyntax, range: Range): MagicOptions =>
  Object.assign(
    {},
    ...syntax.commentsAt(range).map(({ value }) => evaluate(value)),
  ) as MagicOptions;

/**
 * The options before a call, and before or within its first argument. A function's body is not
 * part of that.
 */
export function magicOptionsOf(syntax: ModuleSyntax, call: Call): MagicOptions {
  const [first, second] = call.arguments as (Node | undefined)[];
  const end = first?.type.endsWith('FunctionExpression')
    ? first.range![0]
    : (second?.range![0] ?? call.range![1]);
  return magicOptionsAt(syntax, [call.range![0], end]);
}

export const isIgnored = (syntax: ModuleSyntax, call: Call): boolean =>
  magicOptionsOf(syntax, call).webpackIgnore === true;
