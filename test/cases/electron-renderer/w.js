import electron from 'electron';
import fs from 'fs';

import('./answer').then(({ answer }) => postMessage([fs.name, electron.name, answer]));
