import a from './start-a';
import b from './start-b';

window.result = Promise.all([a, b].map(reply));
