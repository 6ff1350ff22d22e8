export { word } from './word';
