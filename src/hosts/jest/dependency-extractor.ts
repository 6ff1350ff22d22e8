// Tells `--watch` and `--findRelatedTests` of the files that a module only starts as workers. Jest
// asks before any transformer has run, and passes over a request that leads to no file.
import { VERSION } from '../../core/support/constants';

const URL_IN_CALL = /(?:Worker|\bURL)\s*\(\s*(['"`])([^'"`\n]+)\1/g;

/** The URL may be that of a constant, which is named anywhere in the module. */
const RELATIVE_URL = /(['"`])(\.\.?\/[^'"`\n]+)\1/g;

const fileOf = (request: string) =>
  request.slice(request.lastIndexOf('!') + 1).replace(/[?#].*/s, '');

export function extract(
  code: string,
  _file: string,
  extractImports: (code: string) => Iterable<string>,
) {
  const imports = [...extractImports(code)];
  const patterns = /new\s+[\w.]*Worker\b/.test(code) ? [URL_IN_CALL, RELATIVE_URL] : [];
  const urls = patterns.flatMap((pattern) =>
    [...code.matchAll(pattern)].map(([, , url]) => fileOf(url!)),
  );
  const beside = urls.map((url) => (url.startsWith('.') ? url : `./${url}`));
  return new Set([...imports, ...imports.map(fileOf), ...urls, ...beside]);
}

export const getCacheKey = (): string => VERSION;
