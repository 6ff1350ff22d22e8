/**
 * `importScripts` never asks with CORS, so a cross-origin isolated page refuses it a CDN's scripts.
 * This gives a function that downloads such a script, and has `load` run a copy. From then on,
 * `importScripts` does the same for that origin, which has the worker's chunks.
 */
export = function corsImport(load: (url: string) => void, withCredentials: boolean) {
  const plainImport = importScripts;
  const ownOrigin = self.origin;
  const cdnOrigins: string[] = [];
  const originOf = (url: string) => /^(https?:\/\/[^/]+)?/.exec(url)![0];

  function download(url: string): string | undefined {
    try {
      const request = new XMLHttpRequest();
      request.open('GET', url, false);
      request.withCredentials = withCredentials;
      request.send();
      // A server may answer for a missing file with its home page.
      const isScript = /script/i.test(request.getResponseHeader('content-type') || '');
      return request.status === 200 && isScript ? request.responseText : undefined;
    } catch {
      return undefined;
    }
  }

  /** Tells whether the copy has run. A CSP may forbid that. */
  function runCopy(url: string, code: string): boolean {
    const parts = [code, '\n//# source', 'URL=', url];
    const copy = URL.createObjectURL(new Blob(parts, { type: 'text/javascript' }));
    try {
      load(copy);
      return true;
    } catch (error) {
      if (error instanceof DOMException && error.name === 'NetworkError') return false;
      throw error;
    } finally {
      URL.revokeObjectURL(copy);
    }
  }

  function loadWithCors(url: string): void {
    const origin = originOf(url);
    const code = origin && origin !== ownOrigin ? download(url) : undefined;
    if (code !== undefined) cdnOrigins.push(origin);
    if (code === undefined || !runCopy(url, code)) load(url);
  }

  // `load` passes any URL through the page's Trusted Types policy, which a bare string must not
  // get.
  const isAllowed = (url: unknown) =>
    load === plainImport || !self.trustedTypes || self.trustedTypes.isScriptURL(url);

  self.importScripts = (...urls) =>
    urls.forEach((url) => {
      const isOnCdn = cdnOrigins.indexOf(originOf(String(url))) >= 0;
      if (isOnCdn && isAllowed(url)) loadWithCors(String(url));
      else plainImport(url);
    });

  return loadWithCors;
};
