/**
 * For a SharedWorker, since this URL is the same in every tab. Also for a module in an opaque
 * origin, which Chromium does not start from a Blob.
 */
export = function dataUrl(code: string): string {
  return 'data:text/javascript;charset=utf-8,' + encodeURIComponent(code);
};
