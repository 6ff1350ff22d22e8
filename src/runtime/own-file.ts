import type WithQuery from './with-query';

/**
 * The running worker's URL with `query` in the place of the one that was meant for it alone. The
 * first `kept` parameters are a part of its file's name. A Blob or data URL cannot change.
 */
export = function ownFile(
  withQuery: typeof WithQuery,
  url: string,
  kept: number,
  query: string,
): string {
  if (/^(blob|data):/.test(url)) return url;
  const parts = /^([^?#]*)([^#]*)/.exec(url)!;
  return withQuery(parts[1] + parts[2]!.split('&').slice(0, kept).join('&'), query);
};
