// Runs after a file's other loaders, and cuts the module down to one of its factories.
import type { LoaderContext } from 'webpack';
import { extractFactory } from '../analysis/factories/extraction';
import { soleImport } from '../analysis/factories/factories';
import { ModuleSyntax } from '../analysis/syntax/module-syntax';
import { writeFactoryModule } from '../codegen/factory-module';
import { locateEagerImport } from '../webpack/dependencies';
import { note, surroundingsOf } from '../webpack/modules';
import { readProgram } from '../webpack/parser';
import type { SourceMap } from '../webpack/types';

export default function extract(
  this: LoaderContext<{ factory: string }>,
  text: string,
  map?: SourceMap,
): void {
  const { module, compilation } = surroundingsOf(this)!;
  const { webpack } = compilation.compiler;
  const code = readProgram(webpack, module, text, (program, comments) => {
    const syntax = new ModuleSyntax(text, program, comments);
    const extraction = extractFactory(syntax, Number(this.getOptions().factory));
    note(module, { factoryPlaces: extraction.places });
    const imported = soleImport(extraction.factory);
    if (imported) locateEagerImport(compilation, module, syntax.locate(imported));
    return writeFactoryModule(syntax, extraction);
  });
  // Without a map, the blanked text would pass for the source.
  const original = () =>
    new webpack.sources.OriginalSource(text, this.resourcePath).map() as SourceMap;
  this.callback(null, code ?? text, map ?? (this.sourceMap ? original() : undefined));
}
