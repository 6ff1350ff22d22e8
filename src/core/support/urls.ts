import { dirname, join, relative, sep } from 'node:path';
import withQuery from '../../runtime/with-query';

/**
 * Whether a URL starts with a slash or a scheme, and so does not depend on the folder that it is
 * written in.
 */
export const isAbsoluteUrl = (url: string): boolean => /^(\/|[a-z][a-z\d+.-]*:)/i.test(url);

export const withoutQuery = (name: string): string => name.split('?')[0]!;

/** The query of a name or a template with its `?`, or else the empty string. */
export const queryOf = (name: string): string => name.slice(withoutQuery(name).length);

/**
 * A file name or a template with slashes between its folders, where `path.join` on Windows gives
 * backslashes. Those of an escaped placeholder, such as `[\name\]`, stay.
 */
export const withSlashes = (name: string): string =>
  withoutQuery(name).replace(/\[\\+[\w:]+\\+]|\\/g, (match) => (match === '\\' ? '/' : match)) +
  queryOf(name);

/**
 * The URL of an emitted file. Its name may have a query, from a template such as
 * `[name].js?v=[contenthash]`.
 */
export const fileToUrl = (file: string, query = ''): string =>
  withQuery(encodeURI(withoutQuery(withSlashes(file))) + queryOf(file), query);

/** The folders from an emitted file to the output folder. The file may lie above that. */
export function stepsToOutput(outputPath: string, file: string): string[] {
  const folder = dirname(join(outputPath, withoutQuery(withSlashes(file))));
  return relative(folder, outputPath).split(sep).filter(Boolean);
}

export const isInPackage = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** The loaders and the file of a request. A `!` within a path is escaped. */
export const splitRequest = (request: string): string[] => request.split(/(?<!\0)!/);

/** The path in a request that has no loaders, without the marks that escape signs such as `#`. */
export const pathOfRequest = (request: string): string =>
  withoutQuery(request).replace(/\0|\u200b(?=#)/g, '');
