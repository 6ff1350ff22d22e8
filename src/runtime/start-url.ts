/**
 * A worker's script must be on the page's origin. One that is not gets a shim, which runs `setUp`
 * and then loads it: through the function whose source is `load`, or as a module when there is
 * none.
 */
export = function startUrl(
  url: URL,
  ownOrigin: () => string,
  toUrl: (code: string) => string,
  setUp: (url: URL) => string,
  load?: string,
): string {
  // Where files may start each other, as in Electron, their origin is "file://".
  if (url.protocol === 'file:' && self.origin === 'null') {
    console.error('worker-webpack-plugin: on file://, a worker needs the option inline');
  }
  // Only http(s) can be foreign: `URL` reports "null" for the origin of files and of some extension
  // and app schemes.
  if (!/^http/.test(url.href) || url.origin === ownOrigin()) return url.href;
  const quoted = JSON.stringify(url);
  return toUrl(
    load
      ? setUp(url) + load + '(__workerUrl__=' + quoted + ')'
      : 'import"' + toUrl(setUp(url)) + '";import' + quoted,
  );
};
