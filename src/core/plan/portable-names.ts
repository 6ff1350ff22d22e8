// Names for files and modules that are the same on every machine.
import { isAbsolute, relative, sep } from 'node:path';
import type { Fingerprint } from '../options/worker-request';
import { digest } from '../support/digest';

export function relativePath(context: string, path: string): string {
  if (!isAbsolute(path)) return path;
  const steps = relative(context, path).replaceAll(sep, '/');
  return steps.startsWith('../') ? steps : `./${steps}`;
}

/** Names a factory by its code, so that no other edit of its file renames the module. */
export const factoryKey = (fingerprint: Fingerprint): string =>
  digest(JSON.stringify(fingerprint)).slice(0, 16);

/** Unlike a worker's URL, an import without `./` names a package. */
export const AS_IMPORT = { preferRelative: false, fullySpecified: false };
