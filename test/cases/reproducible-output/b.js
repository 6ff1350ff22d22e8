import { toLower } from 'lodash-es';

import('./shared').then(({ other }) => postMessage(other(toLower('B'))));
