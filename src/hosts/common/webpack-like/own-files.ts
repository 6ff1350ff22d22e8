// A bundler may spell the path of one of our files otherwise than Node does: through a symlink, with
// a small drive letter or other slashes, or with its `#` escaped.
import { existsSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { pathOfRequest } from '../../../core/support/urls';

/** Gives a path as a request or a rule must have it. */
export const asRequest = (path: string): string => path.replaceAll('#', '\0#');

/** `request` is an absolute path, and may have a query. `own` are made by `asRequest`. */
export function isOwnFile(request: string, ...own: string[]): boolean {
  const path = pathOfRequest(request);
  return own
    .map(pathOfRequest)
    .filter((file) => basename(file) === basename(path))
    .some(
      (file) =>
        file === path ||
        (existsSync(path) && realpathSync.native(file) === realpathSync.native(path)),
    );
}
