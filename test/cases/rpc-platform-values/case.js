module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It needs what jsdom lacks, such as a canvas or web streams.' },
  modes: ['production'],
  expect: {
    folder: true,
    sharedMemory: Array(3).fill(
      expect.stringMatching(/cannot pass between a page and a SharedWorker/),
    ),
    errors: [
      [true, 22],
      [true, 'CompileError'],
      [false, 'RuntimeError', 503],
    ],
    lockedStream: ['E_BODY', false],
    vueState: [{ rows: [{ n: 1 }], byName: [['a', { n: 2 }]] }, 'called'],
    readable: [[0, 1, 2], 'WorkerTerminatedError'],
    writable: ['a', 'b', 'closed'],
    transform: 'AB',
    namespaces: ['own text', 'TypeError'],
  },
};
