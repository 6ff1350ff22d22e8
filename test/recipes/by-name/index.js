import { startJob } from './start-job';

const run = async (name) => ask(await startJob(name), 21);
window.result = Promise.all([
  run('double'),
  run('negate'),
  rejection(run('typo')).then(({ code }) => code),
]);
