/** Replaces webpack's script loader, which adds an element to a document. */
export = function injectedLoader(url: string, done: (event: object) => void): void {
  let type = 'load';
  try {
    self.__workerInjector__!.load(url);
  } catch (error) {
    if ((error as Error).name !== 'NetworkError') throw error;
    type = 'error';
  }
  done({ type, target: { src: url } });
};
