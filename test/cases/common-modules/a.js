import { first, load } from './common';

load().then((lazy) => postMessage([first(), lazy]));
