import { spawn } from 'worker-webpack-plugin/rpc';

window.kept = spawn((count) => ({ next: () => ++count }), { shared: true, args: [10] });
window.result = window.kept.next();
