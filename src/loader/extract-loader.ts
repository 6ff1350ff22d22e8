// Runs after a file's other loaders, and cuts the module down to one of its factories.
import type { Compilation, LoaderContext, NormalModule } from 'webpack';
import { extractFactory } from '../analysis/factories/extraction';
import { soleImport } from '../analysis/factories/factories';
import { ModuleSyntax, type Location } from '../analysis/syntax/module-syntax';
import { writeFactoryModule } from '../codegen/factory-module';
import { NAME } from '../support/constants';
import { note, surroundingsOf } from '../webpack/modules';
import { readProgram } from '../webpack/parser';
import type { SourceMap } from '../webpack/types';

export default function extract(this: LoaderContext<{ factory: string }>, text: string, map?: SourceMap): void {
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
  const original = () => new webpack.sources.OriginalSource(text, this.resourcePath).map() as SourceMap;
  this.callback(null, code ?? text, map ?? (this.sourceMap ? original() : undefined));
}

/** Some releases of webpack give an eager import no location, and a typo in it would be told without a line. */
function locateEagerImport(compilation: Compilation, extracted: NormalModule, loc: Location): void {
  compilation.hooks.succeedModule.tap(NAME, (module) => {
    if (module !== extracted) return;
    for (const dependency of module.dependencies) if (dependency.type === 'import() eager') dependency.loc = loc;
  });
}
