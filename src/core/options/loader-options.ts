import { NAME } from '../support/constants';
import type { FilenameTemplate } from './plugin-options';
import { flag, optionsSchema, template, text, validate } from './schema';
import type { Scope, WorkerRequest } from './worker-request';

export interface LoaderOptions {
  name?: string;
  esModule?: boolean;
  filename?: FilenameTemplate;
  chunkFilename?: FilenameTemplate;
  inline?: boolean;
  as?: 'url' | 'worker' | 'shared-worker';
  scope?: Scope;
}

const schema = optionsSchema({
  name: text,
  esModule: flag,
  filename: template,
  chunkFilename: template,
  inline: flag,
  as: { enum: ['url', 'worker', 'shared-worker'] },
  scope: { enum: ['any', 'worker', 'service-worker'] },
});

const QUERY_BOOLEANS = new Map<unknown, boolean>([
  ['', true],
  ['true', true],
  ['false', false],
]);

/** Options from a query are all strings: there `?inline` and `?inline=true` both mean `true`. */
export function readFlags(given: unknown, flags: string[]): object {
  const options: Record<string, unknown> = { ...(given as object) };
  for (const name of flags) {
    if (QUERY_BOOLEANS.has(options[name])) options[name] = QUERY_BOOLEANS.get(options[name]);
  }
  return options;
}

export function readLoaderOptions(given: unknown): LoaderOptions {
  const options = readFlags(given, ['esModule', 'inline']);
  validate(schema, options, `${NAME}/loader`);
  return options;
}

export function toRequest(
  { as = 'url', scope, ...rest }: LoaderOptions,
  query: string,
): WorkerRequest {
  return {
    ...rest,
    query,
    exports: as === 'url' ? 'url' : 'constructor',
    scope: scope ?? (as === 'url' ? 'any' : 'worker'),
    constructorName: as === 'shared-worker' ? 'SharedWorker' : 'Worker',
  };
}
