// The options of `withWorkers`, and their way to the transformer.
import { validateOptions, type Condition, type Options } from '../../core/options/plugin-options';
import { PREFIX } from './messages';

const CHOOSING_CALLS = [
  'classic',
  'exclude',
  'worker',
  'sharedWorker',
  'serviceWorker',
  'worklet',
] as const;

export interface JestOptions extends Pick<Options, (typeof CHOOSING_CALLS)[number]> {
  /** The files that a rule gives to worker-loader, so that importing one gives a constructor. */
  workerFiles?: RegExp;
}

/** Gives those of a plugin's options that apply under Jest too. */
export const forJest = (options: Options = {}): JestOptions =>
  Object.fromEntries(
    CHOOSING_CALLS.flatMap((name) => (name in options ? [[name, options[name]]] : [])),
  );

export function validateJestOptions({ workerFiles, ...choosing }: JestOptions): void {
  const known: string[] = [...CHOOSING_CALLS, 'workerFiles'];
  const unknown = Object.keys(choosing).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Error(
      `${PREFIX} there is no option ${unknown}. The options are ${known.join(', ')}.`,
    );
  }
  if (workerFiles !== undefined && typeof Object(workerFiles).source !== 'string') {
    throw new Error(
      `${PREFIX} workerFiles must be a regular expression, such as /\\.worker\\.js$/.`,
    );
  }
  validateOptions(choosing);
}

/**
 * Jest sends its config to other processes as JSON, so patterns and functions go as their source.
 */
export const encodeOptions = (options: JestOptions): string =>
  JSON.stringify(options, (_key, value: Condition) =>
    value instanceof RegExp || typeof value === 'function' ? { code: String(value) } : value,
  );

export const decodeOptions = (text: string): JestOptions =>
  JSON.parse(text, (_key, value: { code?: string } | null) =>
    value?.code === undefined ? value : revive(value.code),
  ) as JestOptions;

function revive(code: string): Condition {
  const condition = (0, eval)(`(${code})`) as Condition;
  if (typeof condition !== 'function') return condition;
  return (path) => {
    try {
      return condition(path);
    } catch (cause) {
      throw new Error(
        `${PREFIX} a function in \`exclude\` runs in another process, where it has none of ` +
          `the config's variables: ${(cause as Error).message}. Use a regular expression.`,
        { cause },
      );
    }
  };
}
