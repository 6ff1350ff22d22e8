import { report } from './report.js';

report('entry __WORD__').then((answer) => postMessage(answer));
