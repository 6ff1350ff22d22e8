module.exports = {
  topic: 'calls',
  notOn: { jest: 'It needs an iframe, a worklet or a service worker.' },
  plugin: (project) => ({
    sharedWorker: false,
    worklet: false,
    exclude: [{ and: [project.dir, /excluded/] }],
  }),
  expect: [
    './shadowed.js',
    './classic.js',
    '/rooted.js module',
    'https://example.test/w.js module',
    'blob:x module',
    '/v1/w.js module',
    './ignored.js module',
    './shared.js module',
    './worklet.js',
    './excluded.js module',
    './by-the-host.js module',
    'unknown module',
  ],
  check: (project) => expect(project.files()).toEqual(['main.js']),
};
