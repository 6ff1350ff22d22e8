import { title } from './both';

postMessage(`${title} 2`);
