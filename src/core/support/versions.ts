/**
 * Compares two versions by their numbers, so a prerelease counts as its release. A numeric
 * `localeCompare` would do too, but its first call takes as long as loading a dozen files.
 */
export function isAtLeast(version: string, oldest: string): boolean {
  const given = version.split('.').map((part) => parseInt(part, 10));
  const differences = oldest.split('.').map((part, index) => (given[index] ?? 0) - Number(part));
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}
