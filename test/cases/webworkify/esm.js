export { default } from './w.js';
