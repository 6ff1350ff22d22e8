import list from './list.json';

const attempt = (read) => {
  try {
    return read();
  } catch (error) {
    return error.name;
  }
};

onmessage = () =>
  postMessage({
    reads: [() => window?.name, () => devicePixelRatio * 2, () => self.window].map(attempt),
    types: [typeof window, typeof XMLSerializer, typeof self.Text, typeof URL],
    fetched: attempt(() => fetch()),
    sorted: list.sort(),
  });
