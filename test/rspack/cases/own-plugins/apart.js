import url from 'worker!./w.js';

export default [reply(new Worker(url))];
