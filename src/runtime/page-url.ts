/**
 * What an inline worker's relative URLs start from, as a literal. It does not follow later
 * navigation, or else each route would make another Blob of the worker's code.
 */
export = function pageUrl(): string {
  const cache = pageUrl as { literal?: string };
  const url = (self.document ? document.baseURI : location.href).split(/[?#]/)[0]!;
  return (cache.literal ||= JSON.stringify(/^[\w-]+:\/\//.test(url) ? url : ''));
};
