/** Resolves a URL the way a Worker constructor does, `<base>` included. */
export = function absoluteUrl(path: string, base?: string): URL {
  return new URL(path, base || (self.document ? document.baseURI : location.href));
};
