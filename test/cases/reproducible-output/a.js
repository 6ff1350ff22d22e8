import { one } from './shared';

postMessage(one('a'));
