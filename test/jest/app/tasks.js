let calls = 0;

const tasks = {
  echo: (value) => value,
  scope: () => [
    ++calls,
    typeof document,
    typeof window,
    self === globalThis,
    self.name,
    location.search,
  ],
  nested: (n) =>
    new Promise((resolve) => {
      const inner = new Worker('./doubler.js', { type: 'module' });
      inner.onmessage = ({ data }) => resolve(data);
      inner.postMessage(n);
    }),
  port(_, [port]) {
    port.onmessage = ({ data }) => port.postMessage(data + 1);
  },
  lazy: async (n) => (await import('./double')).double(n),
  wait: (ms) => new Promise((resolve) => setTimeout(resolve, ms, 'waited')),
  tickForEver: () => void setInterval(() => postMessage('tick'), 1),
};

addEventListener('message', ({ data: [task, value], ports }) => {
  if (task === 'throw') throw new RangeError('thrown in a worker');
  if (task === 'close') return (close(), postMessage('last'));
  Promise.resolve(tasks[task](value, ports)).then((result) => postMessage(result));
});
