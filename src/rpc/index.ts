export { broadcast, release, terminate, transfer } from './helpers';
export { pool } from './pool/pool';
export { spawn } from './spawn';
export type { CallOptions, PoolOptions, Remote, SpawnOptions } from './types';
export { withOptions } from './with-options';
