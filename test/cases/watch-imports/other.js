import { word } from './middle';

postMessage(word);
