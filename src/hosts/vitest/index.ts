// A plugin for a Vitest config, so that the code under test can start workers. See docs/testing.md.
import { NAME, VERSION } from '../../core/support/constants';
import { encodeOptions } from '../../core/options/encode-options';
import { validateTestOptions, type TestOptions } from '../common/sandbox/options';
import { addToConfig, allowSetUp, checkConfig, type Config } from './config';
import { loadVirtual, resolveForm } from './import-forms';
import { transform, type Context } from './transform';

/** As much of the type of Vite's plugins as a config needs, so that our types do not need Vite. */
export interface VitestPlugin {
  name: string;
}

interface VitestContext {
  project: { config: NonNullable<Config['test']> };
  experimental_defineCacheKeyGenerator?(generate: () => string): void;
  defineCacheKeyGenerator?(generate: () => string): void;
}

export function workers(options: TestOptions = {}): VitestPlugin[] {
  validateTestOptions(options);
  function editCalls(this: Context, code: string, id: string) {
    return transform(this, { code, id, options });
  }

  const plugins = [
    {
      name: NAME,
      // Vite has a `?worker` of its own.
      enforce: 'pre',
      config: addToConfig,
      configResolved: allowSetUp,
      configureVitest(vitest: VitestContext) {
        checkConfig(vitest.project.config);
        const define =
          vitest.defineCacheKeyGenerator ?? vitest.experimental_defineCacheKeyGenerator;
        define?.(() => VERSION + encodeOptions(options));
      },
      resolveId: resolveForm,
      load: loadVirtual,
    },
    // By now TypeScript and JSX are JavaScript, and Vite has not taken `new URL(…)` for an asset.
    { name: `${NAME}:calls`, transform: editCalls },
    // Other plugins may have had yet to compile the file, such as Vue's.
    { name: `${NAME}:late-calls`, enforce: 'post', transform: editCalls },
  ];
  return plugins;
}
