// What we need of the factory that turns requests into modules, beyond its documented hooks.
import type { NormalModule } from 'webpack';
import { hasForeignTaps } from './taps';
import type { NormalModuleFactory } from './types';

type Create = NormalModuleFactory['create'];
type CreateData = ConstructorParameters<typeof NormalModule>[0];

/** The hooks through which a plugin can change or see what a request leads to. */
export function requestHooksOf({ hooks }: NormalModuleFactory): object[] {
  return [hooks.beforeResolve, hooks.factorize, hooks.resolve, hooks.afterResolve, hooks.createModule, hooks.module];
}

export const hasFactoryPlugins = (factory: NormalModuleFactory): boolean =>
  requestHooksOf(factory).some(hasForeignTaps);

/** Every hook comes after work that a known answer is meant to spare, so the method itself is wrapped. */
export function aroundFactory(
  factory: NormalModuleFactory,
  around: (...args: [...Parameters<Create>, Create]) => void,
): void {
  const create = factory.create.bind(factory);
  factory.create = (request, done) => around(request, done, create);
}

/** The fields that a module's constructor takes, less its parser and generator, which belong to one compilation. */
const FIELDS = [
  ...['layer', 'type', 'request', 'userRequest', 'rawRequest', 'resource', 'resourceResolveData', 'context'],
  ...['matchResource', 'parserOptions', 'generatorOptions', 'resolveOptions', 'extractSourceMap', 'threads'],
] as (keyof NormalModule)[];

/** Notes a module that is fresh from a factory. The function that it returns makes the same for another factory. */
export function moduleCopier(module: NormalModule): (factory: NormalModuleFactory) => NormalModule {
  const data = Object.fromEntries(FIELDS.map((field) => [field, module[field]])) as unknown as CreateData;
  const { factoryMeta, constructor } = module;
  const loaders = [...module.loaders];
  return (factory) => {
    const parser = factory.getParser(data.type, data.parserOptions);
    const generator = factory.getGenerator(data.type, data.generatorOptions);
    const copy = new (constructor as typeof NormalModule)({ ...data, loaders: [...loaders], parser, generator });
    return Object.assign(copy, { factoryMeta });
  };
}
