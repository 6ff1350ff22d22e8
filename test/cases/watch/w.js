import { factor } from './factor';

postMessage(21 * factor);
