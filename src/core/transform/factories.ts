// Cuts a module down to each of its factories.
import { extractFactories } from '../analysis/factories/extraction';
import type { ModuleSyntax } from '../analysis/syntax/module-syntax';
import { writeFactoryModule, type FactoryModuleOptions } from './factory-module';
import { inPlaceOf, type MappedText } from './mapped-text';

export interface CutModule {
  place: number;
  code: MappedText;
  /** For the factories that are left in it, their places in the whole module. */
  factoryPlaces: number[];
}

export function cutToFactories(
  code: MappedText,
  syntax: ModuleSyntax,
  places: number[],
  options: FactoryModuleOptions,
): CutModule[] {
  const extractions = places.length > 0 ? extractFactories(syntax) : [];
  return places.map((place) => {
    const extraction = extractions[place]!;
    const text = writeFactoryModule(syntax, extraction, options);
    return { place, code: inPlaceOf(code, text), factoryPlaces: extraction.places };
  });
}
