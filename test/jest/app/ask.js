export const next = (source, type = 'message') =>
  new Promise((resolve) => {
    source.addEventListener(type, resolve, { once: true });
    source.start?.();
  });

export async function ask(worker, ...message) {
  const port = worker.port ?? worker;
  port.postMessage(...message);
  return (await next(port)).data;
}
