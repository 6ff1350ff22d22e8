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
