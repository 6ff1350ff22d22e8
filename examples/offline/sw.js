import { fetchOrRecall, keep } from './cache';

addEventListener('install', (event) => event.waitUntil(keep(['./', './main.js'])));
addEventListener('activate', (event) => event.waitUntil(clients.claim()));
addEventListener('fetch', (event) => event.respondWith(fetchOrRecall(event.request)));
