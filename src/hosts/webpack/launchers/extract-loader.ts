// Runs after a file's other loaders, and cuts the module down to one of its factories.
import type { Compilation, LoaderContext, NormalModule } from 'webpack';
import { extractFactories } from '../../../core/analysis/factories/extraction';
import { soleImport } from '../../../core/analysis/factories/factories';
import { ModuleSyntax, type Location } from '../../../core/analysis/syntax/module-syntax';
import { pageCompilation } from '../../common/webpack-like/lineage';
import { writeFactoryModule } from '../../../core/transform/factory-module';
import { isDevelopment } from '../../common/webpack-like/read-config';
import { stateOf } from '../state';
import { locateEagerImport } from '../internals/dependencies';
import { note, surroundingsOf } from '../internals/modules';
import { readProgram } from '../internals/parser';
import type { SourceMap } from '../../common/webpack-like/internals/types';

export interface FactoryModule {
  code: string;
  /** As in `Extraction`. */
  places: number[];
  /** Where the factory has its `import()`, if that is all that it does. */
  soleImport?: Location;
}

export default function extract(
  this: LoaderContext<{ place: string }>,
  text: string,
  map?: SourceMap,
): void {
  const { module, compilation } = surroundingsOf(this)!;
  // A file is analysed once for all its factories.
  const { factoryModules } = stateOf(pageCompilation(compilation));
  const key = `${module.type} ${text}`;
  if (!factoryModules.has(key)) factoryModules.set(key, cutUp(text, module, compilation));
  const all = factoryModules.get(key);
  // webpack is about to report a text that does not parse.
  if (!all) return this.callback(null, text, map);

  const own = all[Number(this.getOptions().place)];
  if (!own) {
    throw new Error('The loaders of this file gave the worker other code than they gave the page.');
  }
  note(module, { factoryPlaces: own.places });
  if (own.soleImport) locateEagerImport(compilation, module, own.soleImport);
  this.callback(
    null,
    own.code,
    map ?? (this.sourceMap ? mapLines(this, text, own.code) : undefined),
  );
}

function cutUp(text: string, module: NormalModule, { compiler }: Compilation) {
  return readProgram(compiler.webpack, module, text, (program, comments) => {
    const options = {
      reportsValues: isDevelopment(compiler),
      isCommonJs: module.type === 'javascript/dynamic',
    };
    const syntax = new ModuleSyntax(text, program, comments);
    return extractFactories(syntax).map((extraction): FactoryModule => {
      const imported = soleImport(extraction.factory);
      return {
        code: writeFactoryModule(syntax, extraction, options),
        places: extraction.places,
        soleImport: imported && syntax.locate(imported),
      };
    });
  });
}

/**
 * Without a map, the blanked `code` would pass for the source. All in it is where `text` has it.
 */
function mapLines(loader: LoaderContext<unknown>, text: string, code: string): SourceMap {
  const { OriginalSource } = surroundingsOf(loader)!.compilation.compiler.webpack.sources;
  const map = new OriginalSource(code, loader.resourcePath).map();
  return { ...map, sourcesContent: [text] } as SourceMap;
}
