// Jest and Turbopack send a config to other processes as JSON, so patterns and functions go as their
// source.
import { NAME } from '../support/constants';
import type { Condition, Options } from './plugin-options';

export const encodeOptions = (options: Options): string =>
  JSON.stringify(options, (_key, value: Condition) =>
    value instanceof RegExp || typeof value === 'function' ? { code: String(value) } : value,
  );

export const decodeOptions = <Decoded extends Options>(text: string): Decoded =>
  JSON.parse(text, (_key, value: { code?: string } | null) =>
    value?.code === undefined ? value : revive(value.code),
  ) as Decoded;

function evaluate(code: string): Condition {
  try {
    return (0, eval)(`(${code})`) as Condition;
  } catch {
    // The source of a method, as in `exclude(path) {…}`, is an expression only within an object.
    return Object.values((0, eval)(`({ ${code} })`) as object)[0] as Condition;
  }
}

function revive(code: string): Condition {
  const condition = evaluate(code);
  if (typeof condition !== 'function') return condition;
  return (path) => {
    try {
      return condition(path);
    } catch (cause) {
      throw new Error(
        `${NAME}: a function in \`exclude\` runs in another process, where it has none of ` +
          `the config's variables: ${(cause as Error).message}. Use a regular expression.`,
        { cause },
      );
    }
  };
}
