// Runs after a file's other loaders, and cuts the module down to one of its factories.
import type { Compilation, LoaderContext, NormalModule } from 'webpack';
import { ModuleSyntax } from '../../../core/analysis/syntax/module-syntax';
import { cutFactories } from '../../../core/transform/factory-module';
import { moduleAndCompilationOf } from '../../common/webpack-like/internals/loaders';
import type { SourceMap } from '../../common/webpack-like/internals/types';
import { pageCompilation } from '../../common/webpack-like/lineage';
import { isDevelopment } from '../../common/webpack-like/read-config';
import { locateEagerImport } from '../internals/dependencies';
import { note } from '../internals/modules';
import { readProgram } from '../internals/parser';
import { stateOf } from '../state';

export default function extract(
  this: LoaderContext<{ place: string }>,
  text: string,
  map?: SourceMap,
): void {
  const { module, compilation } = moduleAndCompilationOf(this)!;
  // A file is analysed once for all its factories.
  const { factoryModules } = stateOf(pageCompilation(compilation));
  const key = `${module.type} ${text}`;
  if (!factoryModules.has(key)) factoryModules.set(key, cutUp(text, module, compilation));
  const cut = factoryModules.get(key);
  // webpack is about to report a text that does not parse.
  if (!cut) return this.callback(null, text, map);

  const own = cut(Number(this.getOptions().place));
  note(module, { factoryPlaces: own.places });
  if (own.soleImport) locateEagerImport(compilation, module, own.soleImport);
  this.callback(
    null,
    own.text,
    map ?? (this.sourceMap ? mapLines(this, text, own.text) : undefined),
  );
}

function cutUp(text: string, module: NormalModule, { compiler }: Compilation) {
  return readProgram(compiler.webpack, module, text, (program, comments) => {
    const options = {
      reportsValues: isDevelopment(compiler),
      isCommonJs: module.type === 'javascript/dynamic',
    };
    return cutFactories(new ModuleSyntax(text, program, comments), options);
  });
}

/**
 * Without a map, the blanked `code` would pass for the source. All in it is where `text` has it.
 */
function mapLines(loader: LoaderContext<unknown>, text: string, code: string): SourceMap {
  const { OriginalSource } = moduleAndCompilationOf(loader)!.compilation.compiler.webpack.sources;
  const map = new OriginalSource(code, loader.resourcePath).map();
  return { ...map, sourcesContent: [text] } as SourceMap;
}
