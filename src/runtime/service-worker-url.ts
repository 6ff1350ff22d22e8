/**
 * No shim can register a service worker from a CDN, so then its file is expected on the site too.
 */
export = function serviceWorkerUrl(url: URL, pathOnSite: string): string {
  return url.protocol === location.protocol && url.host === location.host ? url.href : pathOnSite;
};
