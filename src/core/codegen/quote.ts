// Turns text into code in which it stays text.
const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/**
 * A literal that stays inert in ES5, inside a `<script>` element, and under tools that search a
 * bundle for a `sourceMappingURL` comment.
 */
export const literal = (value: unknown): string =>
  JSON.stringify(value)?.replace(
    /[\u2028\u2029]|<(?=\/script|!--)|(?<=source(Mapping)?URL)=/gi,
    escape,
  ) ?? 'void 0';

/**
 * An expression for a text, in code that is itself made into a literal. Backslashes would double at
 * each such level, where percent escapes grow by two characters. A minifier would work out a direct
 * call, and put the backslashes back.
 */
export const nestableLiteral = (text: string): string =>
  `[${literal(text.replace(/[%\\"'`\n\r\t]/g, percentEscape))}].map(decodeURIComponent)[0]`;

const percentEscape = (character: string) =>
  `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`;

/** An object of some variables by their names. */
export const valuesOf = (names: string[]): string =>
  `{ ${names.map((name) => `${name}: ${name}`).join(', ')} }`;
