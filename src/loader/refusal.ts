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

/** What to do about a call whose file is missing. `label` is the URL as it was written. */
export const adviceOnMissingFile = (label: string): string =>
  'The URL of a worker is resolved from the calling file, then as a package or an alias. ' +
  `Correct ${JSON.stringify(label)}, or put /* webpackIgnore: true */ before it if the file is ` +
  'served some other way.';
