// The options of Jest's `withWorkers` and of Vitest's `workers`.
import { validateOptions, type Options } from '../../../core/options/plugin-options';
import { plainTarget, type BuildTarget } from '../../../core/plan/build-target';
import { isExcluded, rulesOf } from '../../../core/plan/call-rules';
import { NAME } from '../../../core/support/constants';
import { isInPackage } from '../../../core/support/urls';
import { parseModule } from '../../../core/transform/parse';
import type { Reading } from '../../../core/transform/transform';

const CHOOSING_CALLS = [
  'classic',
  'exclude',
  'worker',
  'sharedWorker',
  'serviceWorker',
  'worklet',
] as const;

export interface TestOptions extends Pick<Options, (typeof CHOOSING_CALLS)[number]> {
  /** The files that a rule gives to worker-loader, so that importing one gives a constructor. */
  workerFiles?: RegExp;
}

/** Gives those of a plugin's options that apply in a test too. */
export const forTests = (options: Options = {}): TestOptions =>
  Object.fromEntries(
    CHOOSING_CALLS.flatMap((name) => (name in options ? [[name, options[name]]] : [])),
  );

export function validateTestOptions({ workerFiles, ...choosing }: TestOptions): void {
  const known: string[] = [...CHOOSING_CALLS, 'workerFiles'];
  const unknown = Object.keys(choosing).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Error(`${NAME}: there is no option ${unknown}. The options are ${known.join(', ')}.`);
  }
  if (workerFiles !== undefined && typeof Object(workerFiles).source !== 'string') {
    throw new Error(
      `${NAME}: workerFiles must be a regular expression, such as /\\.worker\\.js$/.`,
    );
  }
  validateOptions(choosing);
}

/** A test is as a development build that takes every call, since no bundler or server is there to. */
export const testTarget = ({ classic = true, ...options }: TestOptions): BuildTarget =>
  plainTarget({ ...options, classic, newUrl: true, preserveTypeModule: true });

export function readingOf(file: string, options: TestOptions): Reading {
  const target = testTarget(options);
  const rules = { ...rulesOf(target), isDependency: isInPackage(file) };
  return { parse: parseModule, rules: isExcluded(file, options) ? undefined : rules, target };
}
