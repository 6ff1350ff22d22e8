// Some of webpack's diagnostics have no class or code of their own, so only their text tells them
// apart. If a text changes, the user gets webpack's message as it is.

/** Plugins push plain strings too. */
export type Diagnostic = Error | string;

export const messageOf = (diagnostic: Diagnostic): string =>
  typeof diagnostic === 'string' ? diagnostic : String(diagnostic.message);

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
