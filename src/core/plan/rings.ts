// A worker's file holds the names of those that it starts, so they are built first. Workers that
// start each other form a ring, in which none can be.
import type { WorkerPlan } from './worker-plan';

/** Gives all that can be reached from `first`, those included, each with a shortest way to it. */
export function waysFrom<Item>(
  first: Item[],
  nextOf: (item: Item) => Iterable<Item>,
): Map<Item, Item[]> {
  const ways = new Map(first.map((item) => [item, [item]]));
  // The map grows while it is read.
  for (const [item, way] of ways) {
    for (const next of nextOf(item)) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return ways;
}

/** `where` is a sentence that says where the ring closes. */
export function describeRing(members: WorkerPlan[], where = ''): string {
  const chain = [...members, members[0]!].map(({ label }) => label).join(' → ');
  return (
    `These workers start each other in a ring: ${chain}. ${where}Each is built before the one ` +
    'that starts it, so none can be first.'
  );
}
