// A SharedWorker from a Blob has the site's origin, and still is one instance for all tabs.
const { onCdn } = require('../../support/configs');

const files = {
  'w.js': 'let count = 0; onconnect = ({ ports }) => ports[0].postMessage([++count, self.origin]);',
  // Two frames race as two tabs do, and in every browser's runner.
  'index.js': `const warnings = [];
    console.warn = (text) => warnings.push(text);
    window.connect = () => reply(new SharedWorker('./w.js', { type: 'module' }));
    const inFrame = () => new Promise((resolve) => {
      const frame = Object.assign(document.createElement('iframe'), { src: './?frame' });
      frame.onload = () => resolve(frame);
      document.body.append(frame);
    });
    async function run() {
      const frames = await Promise.all([inFrame(), inFrame()]);
      const together = await Promise.all(frames.map(({ contentWindow }) => contentWindow.connect()));
      const later = await connect();
      frames.forEach((frame) => frame.remove());
      return { answers: [...together.sort(), later, await connect()], warnings };
    }
    if (!location.search) window.result = run();`,
};

const expectOneInstance = (originOf, warnings) => async (project) =>
  expect(await project.result()).toEqual({
    answers: [1, 2, 3, 4].map((count) => [count, originOf(project)]),
    warnings,
  });
const onSite = expectOneInstance(({ site }) => site.origin, []);

module.exports = {
  topic: 'delivery',
  notOn: { jest: 'It needs a server.' },
  files,
  modes: ['production'],
  check: onSite,
  variants: {
    inline: { plugin: { inline: true } },
    'from a CDN': onCdn(),
    'from a CDN as a module': onCdn({ config: { output: { module: true } } }),
    'after the tab that started it has closed, and after all have': onCdn({
      browsers: ['chrome'],
      async check(project) {
        const open = () => project.open(`${project.site.origin}/?tab`);
        const countIn = async (tab) => (await tab.evaluate('connect()'))[0];
        const [first, second] = [await open(), await open()];
        const counts = [await countIn(first), await countIn(second)];
        await first.goto('about:blank');
        const third = await open();
        expect([...counts, await countIn(third)]).toEqual([1, 2, 3]);

        await Promise.all([second, third].map((tab) => tab.goto('about:blank')));
        expect((await (await open()).evaluate('connect()'))[1]).toBe(project.site.origin);
      },
    }),
    'where a CSP forbids Blobs': {
      plugin: { inline: true },
      serve: { headers: { 'content-security-policy': 'worker-src data:' } },
      check: expectOneInstance(
        () => 'null',
        [expect.stringMatching(/^worker-webpack-plugin: .* no IndexedDB/)],
      ),
    },
  },
};
