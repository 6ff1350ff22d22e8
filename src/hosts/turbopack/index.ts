// Wires the parts on Turbopack. A loader rewrites the calls, and each worker then goes through
// Turbopack's own syntax.
import { mentionsOf } from '../../core/analysis/may-start-workers';
import { encodeOptions } from '../../core/options/encode-options';
import type { Options } from '../../core/options/plugin-options';
import { plainTarget } from '../../core/plan/build-target';
import { rulesOf } from '../../core/plan/call-rules';
import { VERSION } from '../../core/support/constants';
import { ORDER_QUERY, type LoaderOptions } from './requests';

export { refuseOptions } from './refusals';

export type Rules = Record<string, unknown>;

const SCRIPTS = '*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}';

/** Turbopack's name for each platform. */
const CONDITIONS = { web: 'browser', node: 'node', edge: 'edge-light' } as const;

/** Gives the config's `turbopack.rules` with ours among them. */
export function addRules(given: Rules = {}, options: Options): Rules {
  const content = mentionsOf(rulesOf(plainTarget(options)));
  const isDue = { any: [{ content }, { query: ORDER_QUERY }] };
  const ours = Object.entries(CONDITIONS).map(([platform, condition]) => {
    const loaderOptions = { platform, options: encodeOptions(options), version: VERSION };
    return {
      condition: { all: [condition, isDue] },
      loaders: [{ loader: require.resolve('./loader'), options: loaderOptions as LoaderOptions }],
    };
  });
  return { ...given, [SCRIPTS]: [given[SCRIPTS] ?? [], ours].flat() };
}
