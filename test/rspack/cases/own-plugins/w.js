import('./value.js').then(({ value }) => postMessage(value));
