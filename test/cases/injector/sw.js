import { describe } from './library';

addEventListener('message', ({ data, ports }) =>
  ports[0].postMessage(`${data}, ${describe('service worker')}`),
);
