// Names for files and modules that are the same on every machine.
import { isAbsolute, relative, sep } from 'node:path';
import type { Module, NormalModule } from 'webpack';
import { queryOf, withoutQuery } from '../support/urls';
import { splitRequest } from '../webpack/modules';

export function relativePath(context: string, path: string): string {
  if (!isAbsolute(path)) return path;
  const steps = relative(context, path).replaceAll(sep, '/');
  return steps.startsWith('../') ? steps : `./${steps}`;
}

/**
 * A module's loaders and file, the same on every machine. Options that are spelled out may hold
 * absolute paths.
 */
export function portableRequest(module: Module, context: string): string {
  return splitRequest((module as Partial<NormalModule>).request ?? module.identifier())
    .map(
      (part) => relativePath(context, withoutQuery(part)) + queryOf(part).replace(/^\?\{.*/s, ''),
    )
    .join('!');
}
