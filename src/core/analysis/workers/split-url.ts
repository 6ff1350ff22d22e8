/** Splits a URL into the request of its file and the rest, which is for the worker to read. */
export function splitUrl(url: string): { request: string; query: string } {
  const [, path = '', query = ''] = /^([^?#]*)(.*)$/s.exec(url)!;
  // webpack would take a bare `#` for the start of a fragment.
  return { request: decodePath(path).replaceAll('#', '\0#'), query };
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // A lone % is part of the file's name.
    return path;
  }
}
