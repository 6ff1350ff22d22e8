/**
 * Whether a URL starts with a slash or a scheme, and so does not depend on the folder that it is
 * written in.
 */
export const isAbsoluteUrl = (url: string): boolean => /^(\/|[a-z][a-z\d+.-]*:)/i.test(url);

export const withoutQuery = (name: string): string => name.split('?')[0]!;

/** The query of a name or a template with its `?`, or else the empty string. */
export const queryOf = (name: string): string => name.slice(withoutQuery(name).length);

/** `query` as it must be written after `url`, which may have a query of its own. */
export const queryAfter = (url: string, query: string): string =>
  queryOf(url) ? query.replace(/^\?/, '&') : query;

/**
 * The URL of an emitted file. Its name may have a query, from a template such as
 * `[name].js?v=[contenthash]`.
 */
export const fileToUrl = (file: string, query = ''): string =>
  encodeURI(withoutQuery(file)) + queryOf(file) + queryAfter(file, query);
