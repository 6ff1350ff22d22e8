/** The body of an injector: loads, in order, scripts that were built for a page. */
export = function inject(
  root: string,
  files: string[],
  load: (url: string) => void,
  whileHolding?: (start: () => unknown) => unknown,
): void {
  (self as { window: unknown }).window = self;
  self.__workerInjector__ = { root, load: (url) => load(url) };
  const urls = files.map((file) => (/^(\/|[a-z][\w+.-]*:)/i.test(file) ? file : root + file));

  // A service worker must have its listeners when its first script ends.
  if (!whileHolding || 'ServiceWorkerGlobalScope' in self) return urls.forEach((url) => load(url));

  const download = (url: string) =>
    fetch(url)
      .then((response) => (response.ok ? response.text() : undefined))
      // Without CORS, or under a strict CSP, the script can still be loaded the slow way.
      .catch(() => undefined);

  const run = (url: string, code: string | undefined) => {
    if (code === undefined) return load(url);
    const copy = URL.createObjectURL(
      new Blob([code, '\n//# source', 'URL=', url], { type: 'text/javascript' }),
    );
    try {
      load(copy);
    } catch (error) {
      if (!(error instanceof DOMException) || error.name !== 'NetworkError') throw error;
      load(url);
    } finally {
      URL.revokeObjectURL(copy);
    }
  };

  whileHolding(() =>
    Promise.all(urls.map(download)).then((codes) =>
      urls.forEach((url, index) => run(url, codes[index])),
    ),
  );
};
