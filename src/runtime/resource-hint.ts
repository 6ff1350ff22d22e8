/** Has the browser download a worker's file ahead of its start. */
export = function resourceHint(url: string, rel: string, fetchPriority?: string): void {
  if (typeof document !== 'object') return;
  const link = document.createElement('link');
  link.rel = rel;
  link.as = 'script';
  link.href = url;
  if (fetchPriority) link.setAttribute('fetchpriority', fetchPriority);
  document.head.appendChild(link);
};
