import { identity } from 'lodash-es';
import { one } from './shared';

postMessage(identity(one('a')));
