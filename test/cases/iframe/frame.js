import './style.css';

Promise.all([
  import('./answer').then((module) => module.answer),
  fetch(new URL('./data.txt', import.meta.url)).then(async (response) =>
    (await response.text()).trim(),
  ),
  self.document ? getComputedStyle(document.body).color : null,
]).then((results) => (self.parent ?? self).postMessage(results, { targetOrigin: '*' }));
