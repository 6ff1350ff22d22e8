// What every bundler says about a worker's file, and the error that says it.
import dataUrl from '../../runtime/data-url';

/** What to do about a call whose file is missing. `label` is the URL as it was written. */
export const adviceOnMissingFile = (label: string): string =>
  'The URL of a worker is resolved from the calling file, then as a package or an alias. ' +
  `Correct ${JSON.stringify(label)}, or put /* webpackIgnore: true */ before it if the file is ` +
  'served some other way.';

export const adviceOnLateServiceWorker = (label: string): string =>
  `The service worker ${label} starts asynchronously (top-level await or a WebAssembly ` +
  'import), so browsers ignore the listeners that it adds after that. Add them first, and ' +
  'use import() inside them.';

/** Chromium refuses a longer URL, with an error event that has no message. */
const LONGEST_URL = 2 * 1024 * 1024;

/** Gives nothing if the code of an inline SharedWorker is short enough. */
export function adviceOnLongDataUrl(code: string): string | undefined {
  const { length } = dataUrl(code);
  if (length <= LONGEST_URL) return undefined;
  const megabytes = (length / 1024 / 1024).toFixed(1);
  return (
    `needs a data URL of ${megabytes} MB wherever this inline SharedWorker cannot start from a Blob, ` +
    'and Chromium starts none over 2 MB. Remove `inline`, or make the worker smaller.'
  );
}

/**
 * Makes the error for a mistake in the user's project. Our stack would tell them nothing, so
 * webpack is asked to hide it. It has no class of its own, which webpack's cache could not store.
 */
export const refusal = (message: string): Error =>
  Object.assign(new Error(message), { stack: '', hideStack: true });

export function checkModuleType({ type }: { type: string }): void {
  if (type.startsWith('javascript/')) return;
  throw refusal(`A rule gives this worker the type "${type}". Exclude the file from that rule.`);
}

/** Gives what to add to a worker's error, where the page takes part in Module Federation. */
export const adviceOnRemote = (message: string): string =>
  /Can't resolve '(?![./])/.test(message)
    ? '\nIf this is a remote of Module Federation: a worker cannot load one, because remotes and ' +
      "their shared scope live in the page. Let the remote's own module start the worker, or " +
      'install its code as a package.'
    : '';
