import { spawn } from 'worker-webpack-plugin/rpc';

export default spawn(() => ({ say: () => 'in place' })).say();
