// The Jest transformer: runs the project's own, and then makes the result able to start workers and
// to run in one.
import { dirname, sep } from 'node:path';
import { NAME, VERSION } from '../../core/support/constants';
import { digest } from '../../core/support/digest';
import { withMap } from '../../core/transform/mapped-text';
import { decodeOptions } from '../../core/options/encode-options';
import type { TestOptions } from '../common/sandbox/options';
import { defineModule, mayHaveCalls } from './transform/define';
import { instrument } from './transform/instrument';
import {
  usersTransformer,
  type Output,
  type Transformer,
  type TransformerConfig,
  type TransformOptions,
} from './transform/users-transformer';

const OWN_FILES = dirname(dirname(__dirname)) + sep;

/** Jest links native ES modules itself, so they cannot be run once more in a worker. */
const isLeftAlone = (file: string, { supportsStaticESM }: TransformOptions) =>
  supportsStaticESM || file.endsWith('.json') || file.startsWith(OWN_FILES);

function plan(source: string, file: string, options: TransformOptions) {
  if (!options.config) throw new Error(`${NAME} needs Jest 27 or later, and this is an older one.`);
  const [users, transformerConfig] = usersTransformer(file, options);
  // Counters would hide constants and factories from the analysis, so such a file gets them last.
  const countsItself = users.canInstrument && (isLeftAlone(file, options) || !mayHaveCalls(source));
  const usersOptions = {
    ...options,
    transformerConfig,
    instrument: options.instrument && Boolean(countsItself),
  };
  const needsCounters = options.instrument && !countsItself;

  const finish = (output: Output): Output => {
    if (isLeftAlone(file, options) && !needsCounters) return output;
    const { code, map } = typeof output === 'string' ? { code: output, map: undefined } : output;
    const given = withMap(code, map, file);
    const ours = decodeOptions<TestOptions>(
      (options.transformerConfig as TransformerConfig).options,
    );
    const { text, map: newMap } = isLeftAlone(file, options)
      ? given
      : defineModule(given, file, ours);
    const result = { code: text, map: newMap };
    return needsCounters ? instrument(result, file, options) : result;
  };
  return { users, usersOptions, finish };
}

const transformer: Transformer = {
  canInstrument: true,
  getCacheKey(source, file, options) {
    const { users, usersOptions } = plan(source, file, options);
    const usersKey = users.getCacheKey?.(source, file, usersOptions) ?? options.configString;
    return digest(
      JSON.stringify([
        VERSION,
        source,
        file,
        options.instrument,
        options.supportsStaticESM,
        options.transformerConfig,
        usersKey,
      ]),
    );
  },
  process(source, file, options) {
    const { users, usersOptions, finish } = plan(source, file, options);
    return finish(users.process(source, file, usersOptions));
  },
  async processAsync(source, file, options) {
    const { users, usersOptions, finish } = plan(source, file, options);
    return finish(
      await (users.processAsync?.(source, file, usersOptions) ??
        users.process(source, file, usersOptions)),
    );
  },
};

export = transformer;
