// Turbopack's loaders get TypeScript and JSX as the user wrote them. Running SWC first would break
// styled-jsx, so this reads the source itself, and the edits are made to that.
import { parse, type ParserPlugin } from '@babel/parser';
import type { Comment, Program } from 'estree';
import type { ParsedModule } from '../../core/transform/parse';
import { lower } from './lower';

const PLUGINS: ParserPlugin[] = [
  ['estree', { classFeatures: true }],
  'decorators',
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'sourcePhaseImports',
];

/** In a .ts file, `<T>x` is a type assertion. */
function languageOf(path: string): ParserPlugin[] {
  if (/\.[cm]?ts$/.test(path)) return ['typescript'];
  return path.endsWith('.tsx') ? ['typescript', 'jsx'] : ['jsx'];
}

/** Throws a SyntaxError if the text does not parse. */
export function parseSource(text: string, path: string): ParsedModule {
  const { program, comments } = parse(text, {
    sourceType: 'module',
    plugins: [...PLUGINS, ...languageOf(path)],
    ranges: true,
    attachComment: false,
    createImportExpressions: true,
    // What is only against the rules of a module, or of standard decorators, is for SWC to judge.
    errorRecovery: true,
  });
  return {
    text,
    program: lower(program as never) as Program,
    comments: comments!.map(({ value, start, end }): Comment => ({
      type: 'Block',
      value,
      range: [start!, end!],
    })),
  };
}
