// A worker's modules are each run once, and are resolved as a worker's.
const start = (file) => `new Worker('./${file}.js', { type: 'module' })`;

module.exports = {
  topic: 'configs',
  notOn: { jest: "It needs a loader, a define or a target of webpack's config." },
  variants: {
    'when one of them imports the first': {
      files: {
        'index.js': `window.result = ask(${start('w')}, 0);`,
        'w.js': `import { read } from './reader';
          export const runs = (self.runs = (self.runs ?? 0) + 1);
          onmessage = () => postMessage([self.runs, read()]);`,
        'reader.js': "import { runs } from './w'; export const read = () => runs;",
      },
      expect: [1, 1],
    },
    "with the condition `worker`, in a call's worker, a factory's and a URL's": {
      files: {
        'node_modules/dual/package.json': JSON.stringify({
          name: 'dual',
          exports: { worker: './worker.js', default: './page.js' },
        }),
        'node_modules/dual/worker.js': "export default 'worker';",
        'node_modules/dual/page.js': "export default 'page';",
        'build.js': "export { default } from 'dual';",
        'w.js': "import build from './build'; postMessage(build);",
        'index.js': `import { spawn } from 'worker-webpack-plugin/rpc';
          import build from 'dual';
          import url from 'worker!./w';
          const remote = spawn(() => ({ read: () => build }));
          window.result = Promise.all([build, reply(${start('w')}), remote.read(), reply(new Worker(url))]);`,
      },
      modes: ['production'],
      expect: ['page', 'worker', 'worker', 'worker'],
    },
  },
};
