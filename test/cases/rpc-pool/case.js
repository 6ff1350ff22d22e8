module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It has an endless loop, and Jest has one thread.' },
  expect: {
    growsOnDemand: [1, 3],
    broadcasts: [1, 1, 1],
    oneAtATime: 1,
    keepsItsQueue: ['TimeoutError', 'WorkerCrashError', 'AbortError', 'AbortError', [0, 1, 2]],
    timesOnlyTheCall: 'ready',
    refusesPastMaxQueue: ['ok', 'ok', 'ok', 'RangeError'],
    stopsIdleWorkers: [1, 1],
    streamsHoldTheirWorker: ['a', 'b', 'call'],
    failedStart: [['WorkerStartError'], 1],
    terminated: ['WorkerTerminatedError'],
    badOptions: ['RangeError', 'RangeError', 'TypeError'],
  },
};
