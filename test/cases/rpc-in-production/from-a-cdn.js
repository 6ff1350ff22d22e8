import { checks, runAll } from './checks';

window.result = runAll(checks);
