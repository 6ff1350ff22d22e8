// On real threads: `setup`, `restart`, `startOnCall`, `onCall`, names, and files that are gone.
const OUTLIVED = [true, 'The worker "jobs" crashed', 120, 'setRate,crash,setRate,gross'];

const FAILING_START = `import { spawn } from 'worker-webpack-plugin/rpc';
  const load = async () => (await import('./lazy')).default;
  window.result = rejection(spawn(async () => ({ marker: await load() })).run())
    .then(({ name, didLoad }) => [name, didLoad]);`;

/** The server has lost the file with this text. With `hasFallback` it answers with its page. */
const withoutFile = (text, hasFallback, more) => ({
  notOn: { jest: 'It needs a server.' },
  modes: ['production'],
  files: { 'index.js': FAILING_START, 'lazy.js': "export default 'in a chunk';" },
  serve: { missing: (content) => !hasFallback && content.includes(text) },
  ...more,
  async run(project) {
    await project.build();
    for (const name of hasFallback ? project.scriptsWith(text) : []) {
      project.output.writeFileSync(`${project.dist}/${name}`, '<!doctype html>');
    }
    expect(await project.result()).toEqual(['WorkerStartError', false]);
  },
});

module.exports = {
  topic: 'remotes',
  expect: [OUTLIVED, OUTLIVED, OUTLIVED, 'jobs'],
  variants: {
    'in a browser': {},
    'on Node': { node: 'main.js', config: { target: 'node20' } },
    'in the Performance panel': {
      notOn: { jest: 'It needs a browser.' },
      modes: ['development'],
      files: {
        'index.js': `import { spawn } from 'worker-webpack-plugin/rpc';
          const seen = new Promise((resolve) => new PerformanceObserver(resolve).observe({ type: 'measure' }));
          spawn(() => import('./jobs')).gross(1);
          window.result = seen.then((list) =>
            [list.getEntries()[0].name, performance.getEntriesByType('measure').length]);`,
      },
      expect: ['jobs.gross()', 0],
    },
    'without its script': withoutFile('marker', false),
    'with a page for its script': withoutFile('marker', true),
    'without a chunk': withoutFile('in a chunk', false),
    'with a page for a chunk': withoutFile('in a chunk', true),
    'without a chunk, as a module': withoutFile('in a chunk', false, {
      config: { output: { module: true } },
    }),
  },
};
