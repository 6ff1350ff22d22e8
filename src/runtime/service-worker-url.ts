/** No shim can register a service worker from a CDN, so then its file is expected in the site's root. */
export = function serviceWorkerUrl(url: URL, file: string): string {
  return url.protocol === location.protocol && url.host === location.host ? url.href : '/' + file;
};
