import('./both').then(({ title }) => postMessage(title));
