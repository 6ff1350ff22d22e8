const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export const echo = (value) => value;
export const isFolder = (handle) => handle instanceof FileSystemDirectoryHandle;
export const fail = (error) => Promise.reject(error);
export const compile = () => new WebAssembly.Module(new Uint8Array(1));
export function failWithBody() {
  const body = new ReadableStream();
  body.getReader();
  throw Object.assign(new Error('bad response'), { code: 'E_BODY', body });
}
export const readState = async ({ rows, byName, notify }) => [
  { rows, byName: [...byName] },
  await notify(),
];
export function count(end) {
  let n = 0;
  return new ReadableStream({
    pull: (to) => pause(30).then(() => (n < end ? to.enqueue(n++) : to.close())),
  });
}
export const record = (log) =>
  new WritableStream({ write: (chunk) => log(chunk), close: () => log('closed') });
export const shout = () =>
  new TransformStream({ transform: (text, to) => to.enqueue(text.toUpperCase()) });
export const format = { toString: () => 'own text' };
