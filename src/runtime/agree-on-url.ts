/**
 * Has all tabs agree on one URL for a key. It gives the URL that is stored, unless that is `dead`
 * or there is none: then it stores a new one. It gives nothing where IndexedDB is refused. Unlike
 * `localStorage`, a transaction lets only one of two tabs win.
 */
export = function agreeOnUrl(
  key: string,
  dead: string | undefined,
  create: () => string,
  done: (url?: string) => void,
): void {
  const STORE = 'shared workers';
  let opening: IDBOpenDBRequest;
  try {
    opening = indexedDB.open('worker-webpack-plugin');
  } catch {
    return done();
  }
  opening.onerror = () => done();
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  opening.onsuccess = () => {
    const transaction = opening.result.transaction(STORE, 'readwrite');
    const store = transaction.objectStore(STORE);
    const reading = store.get(key);
    let url: string;
    reading.onsuccess = () => {
      url = String(reading.result);
      if (url === dead || !/^blob:/.test(url)) store.put((url = create()), key);
    };
    transaction.oncomplete = () => done(url);
    transaction.onabort = () => done();
    opening.result.close();
  };
};
