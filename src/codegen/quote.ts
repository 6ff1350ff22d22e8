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
