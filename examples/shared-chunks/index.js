import _ from 'lodash-es';

const workers = {
  sum: new Worker('./sum.js', { type: 'module' }),
  mean: new Worker('./mean.js', { type: 'module' }),
  max: new Worker('./max.js', { type: 'module' }),
};

async function show([name, worker]) {
  worker.postMessage(_.range(1, 101));
  const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
  document.querySelector('ul').appendChild(document.createElement('li')).textContent =
    `The ${name} of 1 to 100 is ${data}.`;
}

Promise.all(Object.entries(workers).map(show)).then(() => {
  const file = performance
    .getEntriesByType('resource')
    .find(({ name }) => name.endsWith('/shared.js'));
  const kB = Math.round(file.decodedBodySize / 1000);
  const saved = kB * _.size(workers);
  document.querySelector('output').value =
    `shared.js is ${kB} kB. A copy in each worker would add ${saved} kB.`;
});
