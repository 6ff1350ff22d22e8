/**
 * A page may wrap webpack's function that names a chunk's file, as Next.js does to add a query.
 * This has that function know our files too, under their names as ids. The function that it returns
 * gives a file's URL as the page would have it.
 */
export = function scriptFile(webpackRequire: { u(id: unknown): string }) {
  const fileOfChunk = webpackRequire.u;
  let wanted: string | undefined;

  webpackRequire.u = (id) => {
    if (id !== wanted) return fileOfChunk(id);
    wanted = undefined;
    return id as string;
  };

  return (name: string, url = name): string => {
    wanted = name;
    const changed = webpackRequire.u(name);
    // A function that has replaced ours, as a hot update may, knows nothing of this file.
    return wanted || !changed ? url : changed.replace(name, () => url);
  };
};
