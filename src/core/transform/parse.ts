import { Parser } from 'acorn';
import { importAttributesOrAssertions } from 'acorn-import-attributes';
import importPhases from 'acorn-import-phases';
import type { Comment, Program } from 'estree';
import { ModuleSyntax } from '../analysis/syntax/module-syntax';
import { memoize } from '../support/memoize';

export type ParsedModule = Pick<ModuleSyntax, 'text' | 'program' | 'comments'>;

/** Bundlers also read `import defer`, `import source`, and `assert` in the place of `with`. */
const BundlersParser = Parser.extend(importAttributesOrAssertions, importPhases());

/** Parses an ES module or CommonJS that has been transpiled. Throws if the text is neither. */
export function parseModule(text: string): ParsedModule {
  const comments: Comment[] = [];
  const program = BundlersParser.parse(text, {
    ecmaVersion: 'latest',
    ranges: true,
    allowReturnOutsideFunction: true,
    allowAwaitOutsideFunction: true,
    allowImportExportEverywhere: true,
    onComment: comments as [],
  });
  return { text, program: program as Program, comments };
}

/** In a large file this costs more than parsing, and finding the calls does not need it. */
export const withScopes = memoize(
  ({ text, program, comments }: ParsedModule) => new ModuleSyntax(text, program, comments),
);

export const isEsModule = ({ program }: ParsedModule): boolean =>
  program.body.some(({ type }) => /^(Import|Export)/.test(type));
