// Looks for the files that a module's calls and notices name, by the host's way to resolve.
import type { Notice } from '../analysis/findings';
import { adviceOnMissingFile } from '../plan/advice';
import { isInPackage } from '../support/urls';
import type { Argument, CallSite, CallTarget } from './edits';

export interface ResolvedSites<Found> {
  /** An argument whose file is missing has got an error. A call that is left as written is gone. */
  sites: CallSite[];
  found: Map<CallTarget, Found>;
}

/** `resolve` gives nothing for a file that is missing. `folder` is that of the calling module. */
export async function resolveSites<Found>(
  all: CallSite[],
  folder: string,
  resolve: (target: CallTarget) => Promise<Found | undefined>,
): Promise<ResolvedSites<Found>> {
  const found = new Map<CallTarget, Found>();
  const targets = all.flatMap((site) =>
    site.arguments.flatMap(({ error, targets: own }) => (error ? [] : own)),
  );
  await Promise.all(
    targets.map(async (target) => {
      const file = await resolve(target);
      if (file) found.set(target, file);
    }),
  );

  const missingIn = ({ error, targets: own }: Argument) =>
    error ? undefined : own.find((target) => !found.has(target));

  function withError(argument: Argument): Argument {
    const missing = missingIn(argument);
    if (!missing) return argument;
    const message =
      `Module not found: Error: Can't resolve '${missing.request}' in '${folder}'\n` +
      adviceOnMissingFile(missing.label);
    return { ...argument, error: { message, loc: argument.loc } };
  }

  const sites = all
    .filter((site) => !site.optional || !site.arguments.some(missingIn))
    .map((site) => ({ ...site, arguments: site.arguments.map(withError) }));
  return { sites, found };
}

/** `find` gives a path or a request. A name that only leads into a package is no file of the project. */
export async function holdsForFiles(
  { file }: Pick<Notice, 'file'>,
  find: (request: string) => Promise<string | undefined>,
): Promise<boolean> {
  if (!file) return true;
  const found = await find(file.request);
  return file.exists ? found !== undefined && !isInPackage(found) : found === undefined;
}
