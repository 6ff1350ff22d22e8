// What we need of diagnostics and logs that is not documented. Some diagnostics have no class or code
// of their own, so only their text tells them apart. If a text changes, the user gets it as it is.
import { stripVTControlCharacters } from 'node:util';
import type { Compilation } from 'webpack';
import { NAME } from '../../../../core/support/constants';
import { needInternal } from './support';

/** Plugins push plain strings too. */
export type Diagnostic = Error | string;

/** The text of a diagnostic, without the colours that Rspack puts into it in a terminal. */
export const messageOf = (diagnostic: Diagnostic): string =>
  stripVTControlCharacters(
    typeof diagnostic === 'string' ? diagnostic : String(diagnostic.message),
  );

export const isUnresolved = (error: Diagnostic): boolean =>
  messageOf(error).startsWith("Can't resolve");

export const isDefineConflict = (warning: Diagnostic): boolean =>
  messageOf(warning).startsWith('DefinePlugin\nConflicting');

export const isChunkCircle = (warning: Diagnostic): boolean =>
  messageOf(warning).startsWith('Circular dependency between chunks');

/** The name that two different files were emitted under. */
export const clashingFileOf = (error: Diagnostic): string | undefined =>
  /^Conflict: Multiple assets emit different content to the same filename (.+)$/.exec(
    messageOf(error),
  )?.[1];

/** Has what loaders and plugins log in a child show in the page's stats. webpack's timings stay. */
export function forwardLogs(child: Compilation, { logging }: Compilation): void {
  needInternal(logging instanceof Map, 'compilation.logging');
  child.hooks.log.tap(NAME, (origin, entry) => {
    if (origin.startsWith('webpack.')) return;
    if (!logging.has(origin)) logging.set(origin, []);
    logging.get(origin)!.push(entry);
  });
}

export const dropLog = ({ logging }: Compilation): boolean => logging.delete(NAME);
