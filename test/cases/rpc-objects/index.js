import { runChecks } from './checks.js';

globalThis.result = runChecks();
if (typeof document === 'undefined')
  globalThis.result.then((results) => console.log(JSON.stringify(results)));
