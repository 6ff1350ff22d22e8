// Names for files and modules that are the same on every machine.
import { isAbsolute, relative, sep } from 'node:path';
import type { Module, NormalModule } from 'webpack';
import type { Fingerprint } from '../options/worker-request';
import { digest } from '../support/digest';
import { queryOf, splitRequest, withoutQuery } from '../support/urls';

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

/** Names a factory by its code, so that no other edit of its file renames the module. */
export const factoryKey = (fingerprint: Fingerprint): string =>
  digest(JSON.stringify(fingerprint)).slice(0, 16);

/** Unlike a worker's URL, an import without `./` names a package. */
export const AS_IMPORT = { preferRelative: false, fullySpecified: false };

/**
 * Gives what a factory has in common with those that are the same. `resolve` gives the portable
 * request of what an import of the calling module leads to, if that is anything.
 */
export async function identityOfFactory(
  { shape, requests, dependsOnFile }: Fingerprint,
  caller: { portableRequest: string; layer: string | null },
  resolve: (request: string) => Promise<string | undefined>,
): Promise<string> {
  const identify = async (request: string) =>
    (await resolve(request)) ?? `${request} from ${caller.portableRequest}`;
  const imports = await Promise.all(requests.map(identify));
  const file = dependsOnFile && caller.portableRequest;
  return digest(JSON.stringify([shape, imports, caller.layer, file]));
}
