/**
 * Whether a library's worker is where the build put it, at `path` from the library's own file, and
 * may be started from there. A public path that was set since, or a library that is loaded from a
 * CDN, says no.
 */
export = function isBeside(
  url: string,
  path: string,
  libraryUrl: string,
  ownOrigin: () => string,
): boolean {
  const beside = new URL(path, libraryUrl);
  return url === beside.href && (!/^http/.test(url) || beside.origin === ownOrigin());
};
