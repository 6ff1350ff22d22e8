import { first, load, second } from './common';
import { word } from './lazy';

load().then((lazy) => postMessage([first(), second(), lazy === word && word]));
