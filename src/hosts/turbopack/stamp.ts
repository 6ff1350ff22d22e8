// Under `next dev`, an edit of a worker tells the page nothing. So its launcher depends on each of
// the project's files that the worker imports, and holds a digest of them.
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { digest } from '../../core/support/digest';
import { isInPackage, withoutQuery } from '../../core/support/urls';
import { importsOf } from '../../core/transform/imports';
import { withMap } from '../../core/transform/mapped-text';
import { readForm } from '../../core/transform/required-forms';
import { findFile, findWorkerFile, readSource, SCRIPT } from './read-source';
import type { Loader, Main } from './requests';

export async function stampOf(loader: Loader, { file, keys }: Main): Promise<string> {
  const digests: string[] = [];
  const seen = new Set<string>();

  async function visit(path: string | undefined, ofFactory?: string[]): Promise<void> {
    if (!path || isInPackage(path) || seen.has(path)) return;
    if (!ofFactory) seen.add(path);
    loader.addDependency(path);
    const content = await readFile(path).catch(() => '');
    const read = SCRIPT.test(path)
      ? readOrNothing(loader, path, String(content), ofFactory)
      : undefined;
    // What surrounds a factory is blanked out, and an edit of that only moves it.
    digests.push(
      digest(ofFactory && read ? read.code.text.replace(/\s+/g, ' ') : content.toString('latin1')),
    );
    if (!read) return;

    const imported = importsOf(read).flatMap(({ request }) =>
      request ? findFile(loader, path, withoutQuery(readForm(request)?.file ?? request)) : [],
    );
    const started = read.sites
      .flatMap((site) => site.arguments.flatMap(({ targets }) => targets))
      .flatMap(({ request }) => (request ? findWorkerFile(loader, path, request) : []));
    await Promise.all([...imported, ...started].map(async (found) => visit(await found)));
  }

  await visit(resolve(loader.rootContext, file), keys);
  return digest(digests.sort().join()).slice(0, 16);
}

/** A file that is broken, or has lost its factory, is reported where it is built. */
function readOrNothing(loader: Loader, path: string, text: string, keys?: string[]) {
  try {
    return readSource(loader, path, withMap(text, undefined, path), keys);
  } catch {
    return undefined;
  }
}
