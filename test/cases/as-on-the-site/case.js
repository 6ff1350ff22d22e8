// However a worker is delivered, it sees the same of where it runs.
const BESIDE = { 'data.txt': 'beside', 'beside.js': 'self.beside = "beside";' };
const ON_SITE = { '/api.txt': 'site', '/site.js': 'self.site = "site";' };

const reportOn = (origin) => ({
  origin: [origin, origin, `${origin}/api`],
  query: '1',
  fetch: ['site', 'beside'],
  request: [`${origin}/api.txt`, true],
  badUrl: 'TypeError',
  xhr: ['site', 'beside'],
  importScripts: 'site beside',
  socket: `${origin.replace('http', 'ws')}/live`,
  events: `${origin}/events`,
  cache: ['site', 'made'],
  database: 'open',
  channel: 'pong',
  isStrict: true,
});

/** The worker's relative URLs must lead to the output folder, which `serve` has in one place only. */
const delivered = (serve, { inline = false, module = false, share = false } = {}) => ({
  serve: { siteFiles: ON_SITE, ...serve },
  plugin: { inline, share },
  config: ({ webpack }) => ({
    output: { module },
    plugins: [new webpack.DefinePlugin({ IS_MODULE: module })],
  }),
});
const fromCdn = { cdn: true, mount: '/nothing/', page: '/some/route/' };
const besidePage = { mount: '/app/', page: '/app/' };

module.exports = {
  topic: 'delivery',
  notOn: { jest: 'It needs a server.' },
  modes: ['production'],
  async run(project) {
    await project.build();
    for (const [name, text] of Object.entries(BESIDE))
      project.output.writeFileSync(`${project.dist}/${name}`, text);
    const report = reportOn(project.site.origin);
    expect(await project.result()).toEqual({ worker: report, shared: report, nested: report });
  },
  variants: {
    'from the site': delivered({ mount: '/app/' }),
    'from a CDN': delivered(fromCdn),
    'from a CDN as modules': delivered(fromCdn, { module: true }),
    'from a CDN with share': delivered(fromCdn, { share: true }),
    inline: delivered(besidePage, { inline: true }),
    'inline in modules': delivered(besidePage, { inline: true, module: true }),
  },
};
