/**
 * Gives the id of a worker's chunk. Rspack tells it only to the function that names a chunk's file,
 * when `locate` asks for the worker's URL, so this listens in for a moment.
 */
export = function chunkId(webpackRequire: { u(id: unknown): string }, locate: () => void) {
  const fileOfChunk = webpackRequire.u;
  let found: unknown;
  webpackRequire.u = (id) => {
    found = id;
    return '';
  };
  try {
    locate();
  } catch {
    // Only the id is wanted. The URL cannot be made from a Blob's or a blank page's own.
  }
  webpackRequire.u = fileOfChunk;
  return found;
};
