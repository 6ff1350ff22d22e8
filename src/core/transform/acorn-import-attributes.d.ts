// The package has no types of its own.
declare module 'acorn-import-attributes' {
  import type { Parser } from 'acorn';

  export function importAttributesOrAssertions(base: typeof Parser): typeof Parser;
}
