test('the options choose the calls, as they do in a build', () => {
  const warn = jest.spyOn(console, 'warn');
  const Started = jest.spyOn(globalThis, 'Worker').mockImplementation(() => ({}));
  globalThis.SharedWorker = Started;
  new Worker('./doubler.js');
  new SharedWorker('./counter.js', { type: 'module' });
  require('./excluded');
  expect(Started.mock.calls.map(([url]) => url)).toEqual([
    expect.stringMatching(/^file:.*doubler\.js$/),
    './counter.js',
    './doubler.js',
  ]);
  expect(warn).not.toHaveBeenCalled();
});
