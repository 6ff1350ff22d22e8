/**
 * Adds a query, a fragment or both to a URL, which may have its own. The build uses this too, so it
 * is the one place where they are joined.
 */
export = function withQuery(url: string, added: string): string {
  const fragmentStart = (url + '#').indexOf('#');
  const front = url.slice(0, fragmentStart);
  const query = front.indexOf('?') < 0 ? added : added.replace(/^\?/, '&');
  return front + query + (added.indexOf('#') < 0 ? url.slice(fragmentStart) : '');
};
