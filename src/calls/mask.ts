import { blank, type Range } from '../analysis/syntax/text';
import type { CallSite } from '../codegen/edits';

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

export function mask(
  text: string,
  sites: CallSite[],
  removals: Range[],
): { hidden: Range[]; masked: string } {
  const parts = [
    ...sites.flatMap((site) =>
      site.arguments.map(({ loc: { range } }) => ({
        range,
        code: placeholderFor(text.slice(...range)),
      })),
    ),
    ...removals.map((range) => ({ range, code: `;${blank(text.slice(...range)).slice(1)}` })),
  ].sort((a, b) => a.range[0] - b.range[0]);

  const hidden: Range[] = [];
  let masked = '';
  for (const { range, code } of parts) {
    // One that lies within another is hidden already.
    if (range[0] < masked.length) continue;
    masked += text.slice(masked.length, range[0]) + code;
    hidden.push(range);
  }
  return { hidden, masked: masked + text.slice(masked.length) };
}
