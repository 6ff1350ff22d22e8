// A property: whatever the names, the query and the public path, a worker starts in every delivery,
// loads its chunk, and reads the query that its call gave it.
const fc = require('fast-check');

const RUNS = Number(process.env.TEST_RUNS ?? 3);
const textOf = (characters) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength: 1, maxLength: 5 });

const folder = textOf([..."ab é漢%&+'$;=@~,("]).map((text) => `x${text}x`);
const parameter = textOf([...'ab é漢%&+\'"$?/\\<=;:', '%23', '$&', '\u2028']);
const fragment = fc.constantFrom('', '#part', '#a?b=1');

const site = fc.record({
  workers: fc.array(
    fc.record({
      name: textOf([...'ab é漢%#?/\\.[]"']),
      query: fc
        .tuple(fc.option(parameter), fragment)
        .map(([text, hash]) => (text ? `?q=${text}x` : '') + hash),
    }),
    { minLength: 3, maxLength: 3 },
  ),
  // The page's own chunks are named by webpack, which does not escape a percent sign.
  templateFolder: folder.map((name) => name.replaceAll('%', '')),
  separator: fc.constantFrom('/', '\\'),
  templateQuery: fc.constantFrom('', '?v=[contenthash:6]', '?a=1&b=?'),
  publicFolder: folder,
});

const WORKER = `const query = typeof location === 'object' ? location.search : '';
  const tell = (message) => (globalThis.postMessage ? postMessage(message) : __non_webpack_require__('worker_threads').parentPort.postMessage(message));
  import('./lazy').then(({ word }) => tell([word, new URLSearchParams(query).get('q')]), (error) => tell(String(error)));`;

function sourcesOf({ workers }, isNode) {
  const calls = workers.map(
    ({ name, query }) =>
      `new Worker(${JSON.stringify(`./w.js${query}`)}, ${JSON.stringify({ type: 'module', name })})`,
  );
  const hear = isNode
    ? "(worker) => new Promise((resolve) => worker.once('message', resolve))"
    : 'reply';
  const answers = `Promise.all([${calls}].map(${hear}))`;
  return {
    'index.js': isNode
      ? `${answers}.then((all) => console.log(JSON.stringify(all)));`
      : `window.result = ${answers};`,
    'w.js': WORKER,
    'lazy.js': "export const word = 'loaded';",
  };
}

async function holds(project, drawn) {
  const { isOnCdn, node } = project.spec;
  const { templateFolder, separator, templateQuery, publicFolder } = drawn;
  const served = `/${publicFolder}/`;
  const server = isOnCdn ? project.cdn : project.site;
  project.alsoServe(server, served);
  project.write(sourcesOf(drawn, node));

  const template = (name) => `${templateFolder}${separator}${name}.js`;
  const output = {
    filename: ({ chunk }) =>
      chunk.name === 'main'
        ? 'main.js'
        : `${template('[name].[contenthash:6]')}${node ? '' : templateQuery}`,
    chunkFilename: `${templateFolder}/[id].js`,
    publicPath: `${isOnCdn ? server.origin : ''}/${encodeURIComponent(publicFolder)}/`,
  };
  await project.build(project.config({ output, devtool: false, target: node ? 'node' : 'web' }));

  const asked = ({ query }) => (node ? null : new URL(query, 'http://host').searchParams.get('q'));
  expect(await project.result()).toEqual(drawn.workers.map((worker) => ['loaded', asked(worker)]));
}

module.exports = {
  topic: 'delivery',
  notOn: { jest: 'It needs a server.' },
  modes: ['development'],
  run: (project) =>
    fc.assert(
      fc.asyncProperty(site, (drawn) => holds(project, drawn)),
      { seed: 26, numRuns: RUNS, endOnFailure: true },
    ),
  variants: {
    'in files': {},
    'from a CDN': { isOnCdn: true },
    shared: { plugin: { share: true } },
    'shared from a CDN': { plugin: { share: true }, isOnCdn: true },
    inline: { plugin: { inline: true } },
    'on Node': { node: 'main.js' },
  },
};
