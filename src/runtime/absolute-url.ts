/** Resolves a URL the way a Worker constructor does, `<base>` included. */
export = function absoluteUrl(path: string): URL {
  return new URL(path, self.document ? document.baseURI : location.href);
};
