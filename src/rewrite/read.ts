import { parse } from 'acorn';
import type { Comment, Program } from 'estree';
import { ModuleSyntax } from '../analysis/syntax/module-syntax';

/** Reads an ES module or CommonJS that has been transpiled. Throws if the text is neither. */
export function readModule(text: string): ModuleSyntax {
  const comments: Comment[] = [];
  const program = parse(text, {
    ecmaVersion: 'latest',
    ranges: true,
    allowReturnOutsideFunction: true,
    allowAwaitOutsideFunction: true,
    allowImportExportEverywhere: true,
    onComment: comments as [],
  });
  return new ModuleSyntax(text, program as Program, comments);
}

export const isEsModule = ({ program }: ModuleSyntax): boolean =>
  program.body.some(({ type }) => /^(Import|Export)/.test(type));
