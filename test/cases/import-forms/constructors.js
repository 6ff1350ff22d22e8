import url from 'worker?scope=worker!./w';
import Query from './w?worker';

window.result = Promise.all([ask(new Worker(url), 1), ask(new Query(), 2)]);
