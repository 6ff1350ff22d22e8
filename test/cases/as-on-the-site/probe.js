// Reports all that a worker can see of where it runs. No URL here is one that the bundler knows.
const text = async (response) => (await response).text();
const attempt = (probe) =>
  (async () => probe())().catch((error) => `${error.name}: ${error.message}`);

function request(url) {
  const xhr = new XMLHttpRequest();
  xhr.open('GET', url);
  xhr.send();
  return new Promise((resolve) => (xhr.onloadend = () => resolve(xhr.responseText)));
}

function urlOf(connection) {
  connection.close();
  return connection.url;
}

const PROBES = {
  origin: () => [self.origin, location.origin, new URL('/api', location).href],
  query: () => new URLSearchParams(location.search).get('q'),
  fetch: () => Promise.all([text(fetch('/api.txt')), text(fetch('./data.txt'))]),
  request: () => [
    new (class extends Request {})('/api.txt').url,
    new Request('/') instanceof Request,
  ],
  badUrl: () => fetch('//').catch(({ name }) => name),
  xhr: () => Promise.all([request('/api.txt'), request('data.txt')]),
  importScripts() {
    // A module has none.
    if (!IS_MODULE) importScripts('/site.js', './beside.js');
    return IS_MODULE ? 'site beside' : `${self.site} ${self.beside}`;
  },
  socket: () => urlOf(new WebSocket('/live')),
  events: () => urlOf(new EventSource('/events')),
  async cache() {
    const cache = await caches.open(String(Math.random()));
    await cache.addAll(['/api.txt']);
    await cache.put('./made.txt', new Response('made'));
    return Promise.all([text(caches.match('/api.txt')), text(cache.match('made.txt'))]);
  },
  database: () =>
    new Promise((resolve) => (indexedDB.open('notes').onsuccess = () => resolve('open'))),
  channel() {
    const channel = new BroadcastChannel('probe');
    channel.postMessage('ping');
    return new Promise(
      (resolve) => (channel.onmessage = ({ data }) => data === 'pong' && resolve(data)),
    );
  },
  isStrict: () =>
    (function () {
      return this === undefined;
    })(),
};

export async function probe() {
  const report = {};
  for (const [name, each] of Object.entries(PROBES)) report[name] = await attempt(each);
  return report;
}
