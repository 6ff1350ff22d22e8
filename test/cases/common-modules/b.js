import { load, second } from './common';

Promise.all([load(), import('./b-own')]).then(([lazy, own]) =>
  postMessage([second(), lazy, own.word]),
);
