const showReady = () => (document.querySelector('output').value = 'Ready to go offline.');

if (navigator.serviceWorker.controller) showReady();
navigator.serviceWorker.addEventListener('controllerchange', showReady);
navigator.serviceWorker.register('./sw.js', { type: 'module' });
