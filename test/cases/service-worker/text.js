export const text = 'from the service worker';
