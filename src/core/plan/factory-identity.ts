// Tells which factories are the same. It imports nothing, since the sandbox of a test loads it too.
import type { Fingerprint } from '../options/worker-request';

/**
 * Gives a text that a factory has in common with those that are the same. `imports` has for each of
 * its requests what that leads to, if anything, in the same words as `caller.portableRequest`.
 */
export function identityOfFactory(
  { shape, requests, dependsOnFile }: Fingerprint,
  caller: { portableRequest: string; layer: string | null },
  imports: (string | undefined)[],
): string {
  const { portableRequest: file, layer } = caller;
  const named = requests.map((request, index) => imports[index] ?? `${request} from ${file}`);
  return JSON.stringify([shape, named, layer, dependsOnFile && file]);
}
