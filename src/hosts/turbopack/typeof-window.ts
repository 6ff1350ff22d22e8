// Next.js folds `typeof window` to "object" in the project's files, and a worker has no window.
import { rangeOf, walk } from '../../core/analysis/syntax/module-syntax';
import type { Replacement } from '../../core/transform/mapped-text';
import { withScopes, type ParsedModule } from '../../core/transform/parse';

export function unfoldTypeofWindow(parsed: ParsedModule): Replacement[] {
  if (!parsed.text.includes('window')) return [];
  return walk(parsed.program).flatMap((node) => {
    const asked = node.type === 'UnaryExpression' && node.operator === 'typeof' && node.argument;
    if (!asked || asked.type !== 'Identifier' || asked.name !== 'window') return [];
    if (!withScopes(parsed).isGlobal(asked)) return [];
    return [{ range: rangeOf(asked), text: 'globalThis.window' }];
  });
}
