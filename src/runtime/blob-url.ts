/**
 * Never revoked: WebKit fails a worker whose URL is revoked while it loads. One URL for each source
 * bounds the cost.
 */
export = function blobUrl(code: string): string {
  const cache = blobUrl as { urls?: Record<string, string> };
  const urls = (cache.urls = cache.urls || {});
  return (urls[code] ||= URL.createObjectURL(
    new Blob([code], { type: 'text/javascript;charset=utf-8' }),
  ));
};
