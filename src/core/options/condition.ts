import type { Condition } from './plugin-options';

/** webpack does not export the matcher of its rules. */
export function matches(condition: Condition, path: string): boolean {
  if (typeof condition === 'string') return path.startsWith(condition);
  if (typeof condition === 'function') return condition(path);
  if (condition instanceof RegExp) return path.search(condition) >= 0;
  const holds = (part: Condition) => matches(part, path);
  if (Array.isArray(condition)) return condition.some(holds);
  const { and = [], or, not } = condition;
  return and.every(holds) && (or?.some(holds) ?? true) && !(not && holds(not));
}

/** Whether a condition has a function in it, whose answers cannot be told from its text. */
export function hasFunction(condition: Condition | undefined): boolean {
  if (typeof condition === 'function') return true;
  if (typeof condition !== 'object' || condition instanceof RegExp) return false;
  return Object.values(condition).some(hasFunction);
}
