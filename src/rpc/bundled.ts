// The entry for modules whose factories the plugin has all replaced.
export { WorkerCrashError, WorkerStartError, WorkerTerminatedError } from './failures';
export { broadcast } from './helpers/broadcast';
export { shutDown, status, terminate } from './helpers/lifecycle';
export { byReference, release, transfer } from './helpers/marks';
export { registerClass } from './helpers/register-class';
export { withOptions } from './helpers/with-options';
export { pool } from './pool';
export { spawn } from './spawn';
