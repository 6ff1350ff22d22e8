const CACHE = 'offline-example';

export const keep = async (urls) => (await caches.open(CACHE)).addAll(urls);

/** The network first, so that an edit shows at once; the copy only when that fails. */
export async function fetchOrRecall(request) {
  try {
    return await fetch(request);
  } catch {
    return (await caches.match(request)) ?? Response.error();
  }
}
