/** Never revoked: WebKit fails a worker whose URL is revoked while it loads. One URL for each source bounds the cost. */
export = function blobUrl(code: string): string {
  const urls = ((blobUrl as { urls?: Record<string, string> }).urls ||= {});
  return (urls[code] ||= URL.createObjectURL(new Blob([code], { type: 'text/javascript;charset=utf-8' })));
};
