// A logger can only write to its own compilation, and only a logger may add to that one's log.
import type { Compilation } from 'webpack';
import { NAME } from '../../../../core/support/constants';
import { needInternal } from './support';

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
