// Never revoked: WebKit fails a worker whose URL is revoked while it loads. One URL for each source bounds the cost.
const urls: Record<string, string> = {};

export = function blobUrl(code: string): string {
  return (urls[code] ||= URL.createObjectURL(new Blob([code], { type: 'text/javascript;charset=utf-8' })));
};
