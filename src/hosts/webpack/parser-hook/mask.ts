import { blank, type Range } from '../../../core/analysis/syntax/text';

/**
 * webpack's parser has no hook for a call on a local object, and would bundle what is inside an
 * argument of ours. So it gets the text with each such argument blanked down to this one-letter
 * name. Its hook for the name then tells us that the call is reachable, and which exports need it.
 * Code is generated from the true text, at the same offsets.
 */
export const PLACEHOLDER = '\u02ad';

/**
 * The placeholder, drawn out to the argument's length, because webpack cuts a dead branch by its
 * range.
 */
function placeholderFor(argument: string): string {
  if (argument.length < 3) return PLACEHOLDER.repeat(argument.length);
  return `${PLACEHOLDER}${blank(argument.slice(1, -1)).replace(' ', '(')})`;
}

/** `moved` are the ranges to hide. Those among `removals` are statements, and the rest arguments. */
export function mask(text: string, moved: Range[], removals: Range[]): string {
  const statements = new Set(removals);
  let masked = '';
  for (const range of moved) {
    const hidden = text.slice(...range);
    const code = statements.has(range) ? `;${blank(hidden).slice(1)}` : placeholderFor(hidden);
    masked += text.slice(masked.length, range[0]) + code;
  }
  return masked + text.slice(masked.length);
}
