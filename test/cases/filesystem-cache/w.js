self.start = (url) => new Worker(url, { type: 'module' });
import('./base').then(({ base }) => postMessage(base));
