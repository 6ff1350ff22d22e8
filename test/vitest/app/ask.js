export function ask(worker, question) {
  const port = worker.port ?? worker;
  port.postMessage(question);
  return new Promise((resolve) => (port.onmessage = ({ data }) => resolve(data)));
}
