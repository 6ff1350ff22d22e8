// The options of `withWorkers`, and their way to the transformer.
import { validateOptions, type Options } from '../../core/options/plugin-options';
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
