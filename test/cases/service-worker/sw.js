addEventListener('activate', (event) => event.waitUntil(clients.claim()));
addEventListener('fetch', (event) => {
  if (event.request.url.endsWith('/ping'))
    event.respondWith(import('./text').then(({ text }) => new Response(text)));
});
