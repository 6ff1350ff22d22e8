// The adapter for worker-loader 3: its options and its file names, mapped onto our loader.
import { readFlags } from '../core/options/loader-options';
import type { FilenameTemplate, WorkerType } from '../core/options/plugin-options';
import { flag, optionsSchema, template, text, validate } from '../core/options/schema';
import type { WorkerRequest } from '../core/options/worker-request';
import { NAME } from '../core/support/constants';
import { loadWorker } from '../hosts/common/webpack-like/bundlers';
import { moduleAndCompilationOf } from '../hosts/common/webpack-like/internals/loaders';
import type { AnyLoaderContext } from '../hosts/common/webpack-like/internals/types';

interface Options extends Pick<
  WorkerRequest,
  'filename' | 'chunkFilename' | 'publicPath' | 'esModule'
> {
  worker?: string | { type: string; options?: { type?: WorkerType } };
  inline?: 'fallback' | 'no-fallback';
}

const schema = optionsSchema({
  worker: {
    anyOf: [
      text,
      optionsSchema({ type: text, options: { type: 'object' } }, { required: ['type'] }),
    ],
  },
  publicPath: { anyOf: [{ type: 'string' }, { instanceof: 'Function' }] },
  filename: template,
  chunkFilename: template,
  inline: { enum: ['fallback', 'no-fallback'] },
  esModule: flag,
});

/** `[name].js` becomes `[name].worker.js`. That loader takes a function's result as it is. */
function withWorkerSuffix(
  pageTemplate: FilenameTemplate | undefined,
): FilenameTemplate | undefined {
  return typeof pageTemplate === 'string'
    ? pageTemplate.replace(/(?=\.[a-z]+(\?.+)?$)/i, '.worker')
    : pageTemplate;
}

export function pitch(this: AnyLoaderContext): Promise<string | undefined> {
  const options: Options = readFlags(this.getOptions(), ['esModule']);
  validate(schema, options, `${NAME}/worker-loader`);
  const { worker = 'Worker', inline, esModule = true, publicPath } = options;
  const { type: constructorName, options: constructorOptions } =
    typeof worker === 'string' ? { type: worker, options: undefined } : worker;
  const output = moduleAndCompilationOf(this)?.compilation.compiler.root?.options.output;

  return loadWorker(this, {
    exports: 'constructor',
    scope: 'worker',
    constructorName,
    constructorOptions,
    type: constructorOptions?.type,
    esModule,
    publicPath,
    inline: inline === 'fallback' ? inline : inline && true,
    filename: options.filename ?? withWorkerSuffix(output?.filename),
    chunkFilename: options.chunkFilename ?? withWorkerSuffix(output?.chunkFilename),
  });
}
