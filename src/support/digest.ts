import { createHash } from 'node:crypto';

const MAX_DEPTH = 10;

export const digest = (text: string): string => createHash('sha256').update(text).digest('hex');

/** Text that differs when a piece of config does. What a function closes over cannot be seen. */
export function describe(value: unknown, seen = new Set<unknown>(), depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return String(value);
  if (seen.has(value) || depth > MAX_DEPTH) return '…';
  seen.add(value);
  const entries = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
  const members = entries.map(([key, member]) => `${String(key)}:${describe(member, seen, depth + 1)}`);
  return `${value.constructor?.name}{${members.join()}}`;
}
