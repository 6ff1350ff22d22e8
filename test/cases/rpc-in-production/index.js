import { checks, rejectionCheck, runAll } from './checks';

window.result = runAll({ ...checks, rejection: rejectionCheck });
