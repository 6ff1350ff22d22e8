// A module may depend on a named value, such as a define, and is built again when that value's
// version changes. webpack keeps these in two maps that it does not document.
import type { Compilation, Module } from 'webpack';
import { stringIn } from '../../../core/analysis/syntax/text';
import { NAME } from '../../../core/support/constants';
import { needInternal } from '../../common/webpack-like/internals/support';

const DEFINE_PREFIX = 'webpack/DefinePlugin';

function versionsOf({ valueCacheVersions }: Compilation): Compilation['valueCacheVersions'] {
  needInternal(valueCacheVersions instanceof Map, 'compilation.valueCacheVersions');
  return valueCacheVersions;
}

export const versionOf = (compilation: Compilation, key: string): unknown =>
  versionsOf(compilation).get(key);

export function setVersion(compilation: Compilation, key: string, version: string): void {
  versionsOf(compilation).set(key, version);
}

export function dependOnValue(module: Module, compilation: Compilation, key: string): void {
  const version = versionsOf(compilation).get(key);
  if (version !== undefined) (module.buildInfo!.valueDependencies ??= new Map()).set(key, version);
}

/** No compilation has a version of this value. */
const NEVER_CURRENT = `${NAME} each build`;

/**
 * Has a module built again in each compilation. One that is simply not cacheable would keep webpack
 * from reusing the page's whole module graph.
 */
export function buildEachTime(module: Module): void {
  (module.buildInfo!.valueDependencies ??= new Map()).set(NEVER_CURRENT, 'built');
}

/** The keys of the values that a module depends on. */
export const valuesOf = (module: Module): string[] =>
  [...(module.buildInfo?.valueDependencies?.keys() ?? [])].filter((key) => key !== NEVER_CURRENT);

export const dependsOnValue = (module: Module, key: string): boolean =>
  Boolean(module.buildInfo?.valueDependencies?.has(key));

export const isDefineKey = (key: string): boolean => key.startsWith(DEFINE_PREFIX);

/**
 * The string that a name is defined as, if it is one. The module is built again when that changes.
 */
export function definedString(
  module: Module,
  compilation: Compilation,
  name: string,
): string | undefined {
  const key = `${DEFINE_PREFIX} ${name}`;
  dependOnValue(module, compilation, key);
  // DefinePlugin files the code of each definition as that definition's version.
  return stringIn(versionOf(compilation, key));
}

export const isAnyDefinedAs = (compilation: Compilation, text: string): boolean =>
  [...versionsOf(compilation)].some(([key, code]) => isDefineKey(key) && stringIn(code) === text);

/**
 * Whether a DefinePlugin's definitions hold a `runtimeValue`, which may be another in each
 * compilation.
 */
export const holdsRuntimeValue = (definition: unknown): boolean =>
  typeof definition === 'object' &&
  definition !== null &&
  ('getCacheVersion' in definition || Object.values(definition).some(holdsRuntimeValue));
