// The entry for modules whose factories the plugin has all replaced.
export { broadcast, byReference, release, shutDown, status, terminate, transfer } from './helpers';
export { pool } from './pool';
export { registerClass } from './register-class';
export { spawn } from './spawn';
export { withOptions } from './with-options';
