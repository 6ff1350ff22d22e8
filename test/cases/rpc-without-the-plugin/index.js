import { spawn } from 'worker-webpack-plugin/rpc';

const warnings = [];
console.warn = (text) => warnings.push(text);
const where = () => spawn(() => ({ where: () => typeof document })).where();
window.result = Promise.all([where(), where()]).then((places) => ({ where: places, warnings }));
