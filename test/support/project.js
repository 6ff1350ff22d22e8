const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { promisify, stripVTControlCharacters } = require('node:util');
const { createFsFromVolume, Volume } = require('memfs');
const WorkerPlugin = require('../..');
const { folder, serve } = require('./server');

const ROOT = path.join(__dirname, '../..');
const LARGE_PACKAGES = path.join(ROOT, 'test/extended/node_modules');
const PAGE_HELPERS = fs.readFileSync(path.join(__dirname, 'page-helpers.js'));
const CORS = { 'access-control-allow-origin': '*' };
// What newer releases of webpack choose by themselves for `output.module`.
const MODULE_FORMAT = {
  chunkFormat: 'module',
  chunkLoading: 'import',
  workerChunkLoading: 'import',
};

/** webpack's cache follows Node's list of loaded modules, and gives up at a file that is gone. */
function unloadModules(directory) {
  const isKept = ({ filename }) => !filename?.startsWith(directory);
  for (const [file, loaded] of Object.entries(require.cache)) {
    if (isKept(loaded)) loaded.children = loaded.children.filter(isKept);
    else delete require.cache[file];
  }
}

/** Gives an error or a warning of the stats as one text, without the frame that Rspack draws. */
function describeProblem({ moduleName, file, loc, message }) {
  const text = stripVTControlCharacters(message).replace(/^ {2}[×⚠│] /gm, '');
  return [moduleName ?? file, loc, text].filter(Boolean).join(' ');
}

/** A copy of a case's folder, with the package installed in it, and the means to build and run it.
 */
class Project {
  #cleanUps = [];
  #scripts = '';
  #otherMounts = new Map();

  constructor({ source, spec, webpack, mode, browser, DevServer }) {
    Object.assign(this, { source, spec, webpack, mode, browser, DevServer });
    const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'worker-case-')));
    this.onClose(
      () => unloadModules(scratch),
      () => fs.rmSync(scratch, { recursive: true, force: true }),
    );
    fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(scratch, 'node_modules'), 'junction');
    this.dir = path.join(scratch, 'app');
    this.dist = path.join(this.dir, 'dist');
    if (source) fs.cpSync(source, this.dir, { recursive: true });
    this.#install('worker-webpack-plugin', ROOT);
    for (const name of spec.needs ?? []) this.#install(name, path.join(LARGE_PACKAGES, name));
    this.write(spec.files ?? {});
    this.backdate();
    this.output = createFsFromVolume(new Volume());
  }

  #install(name, folder) {
    const link = path.join(this.dir, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(folder, link, 'junction');
  }

  /**
   * webpack distrusts files that are about as new as the build, and would rebuild them the next
   * time too.
   */
  backdate(directory = this.dir) {
    const past = new Date(Date.now() - 60_000);
    for (const entry of fs.readdirSync(directory, { withFileTypes: true })) {
      const file = path.join(directory, entry.name);
      if (entry.isDirectory()) this.backdate(file);
      else fs.lutimesSync(file, past, past);
    }
    fs.utimesSync(directory, past, past);
  }

  async listen() {
    const {
      mount = '/',
      headers,
      cdnHeaders = CORS,
      missing = () => false,
      siteFiles = {},
    } = this.spec.serve ?? {};
    // The headers of either server may name the other's origin.
    const late = (given) => () => (typeof given === 'function' ? given(this) : given);
    const files = (under) => (pathname) => {
      const content = folder(this.output, this.dist, under)(pathname);
      return content && missing(String(content)) ? undefined : content;
    };
    const alsoServed = (server) => (pathname) =>
      this.#otherMounts.has(server) ? files(this.#otherMounts.get(server))(pathname) : undefined;
    const page = (pathname) => {
      if (pathname === '/helpers.js') return PAGE_HELPERS;
      if (pathname in siteFiles) return siteFiles[pathname];
      if (pathname.endsWith('/'))
        return `<!doctype html><body><script src="/helpers.js"></script>${this.#scripts}`;
      return files(mount)(pathname) ?? alsoServed(this.site)(pathname);
    };
    this.site = await serve(page, late(headers));
    this.cdn = await serve(
      (pathname) => files('/cdn/')(pathname) ?? alsoServed(this.cdn)(pathname),
      late(cdnHeaders),
    );
    this.onClose(this.site.close, this.cdn.close);
  }

  /** Has the site or the CDN serve the output under one more path. */
  alsoServe(server, mount) {
    this.#otherMounts.set(server, mount);
  }

  onClose(...cleanUps) {
    this.#cleanUps.unshift(...cleanUps);
  }

  async close() {
    for (const cleanUp of this.#cleanUps) await cleanUp();
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.dir, name)), { recursive: true });
      fs.writeFileSync(path.join(this.dir, name), content);
    }
  }

  /** The case's config. `plugin` replaces its plugin options, and the rest its members. */
  config({ plugin = this.spec.plugin, ...overrides } = {}) {
    const resolve = (value) => (typeof value === 'function' ? value(this) : value);
    const { output, plugins = [], ...rest } = { ...resolve(this.spec.config), ...overrides };
    const usesWebpacksWorkers = plugin === false || resolve(plugin)?.share;
    const needsModuleFormat = output?.module && this.isOldWebpack && usesWebpacksWorkers;
    return {
      context: this.dir,
      mode: this.mode,
      entry: './index.js',
      performance: false,
      // The cases count files, and Rspack would add source maps where webpack does not.
      ...(this.isRspack && { devtool: this.mode === 'development' && 'eval' }),
      ...(output?.module && this.isOldWebpack && { experiments: { outputModule: true } }),
      ...rest,
      output: { path: this.dist, ...(needsModuleFormat && MODULE_FORMAT), ...output },
      plugins: plugin === false ? plugins : [...plugins, new WorkerPlugin(resolve(plugin))],
    };
  }

  get diskCache() {
    const directory = path.join(this.dir, '../cache');
    if (this.isRspack) return { type: 'persistent', storage: { type: 'filesystem', directory } };
    return {
      type: 'filesystem',
      cacheDirectory: directory,
      // By default each build would first look through all of webpack's own files.
      buildDependencies: { defaultWebpack: [] },
    };
  }

  get isRspack() {
    return 'rspackVersion' in this.webpack;
  }

  /** Whether the bundler is the newest webpack. */
  get isNewest() {
    return !this.isRspack && this.webpack === require('webpack');
  }

  get isOldWebpack() {
    return !this.isRspack && !this.isNewest;
  }

  compiler(config = this.config()) {
    return Object.assign(this.webpack(config), { outputFileSystem: this.output });
  }

  /** Builds, and expects the errors and warnings that the case names: by default none. */
  async build(config, expected = this.spec) {
    this.output.rmSync(this.dist, { recursive: true, force: true });
    const compiler = this.compiler(config);
    const stats = await promisify(compiler.run).call(compiler);
    await promisify(compiler.close).call(compiler);
    return this.inspect(stats, expected);
  }

  /**
   * Starts watching. The function that it gives writes files and resolves with the build that has
   * seen them.
   */
  async watch(config) {
    const compiler = this.compiler(config);
    let onBuild;
    const built = (accept) =>
      new Promise((resolve, reject) => {
        onBuild = (error, stats) => (error ? reject(error) : accept() && resolve(stats));
      });
    const first = built(() => true);
    const watching = compiler.watch({ aggregateTimeout: 20 }, (...result) => onBuild(...result));
    this.onClose(() => promisify(watching.close).call(watching));
    this.inspect(await first);

    return (files) => {
      const rebuilt = built(() =>
        Object.keys(files).some((name) => compiler.modifiedFiles?.has(path.join(this.dir, name))),
      );
      this.write(files);
      return rebuilt;
    };
  }

  /** Starts the dev server, which runs until the case ends. */
  async serveLive(config, options) {
    const quiet = (one) => ({ ...one, stats: 'none', infrastructureLogging: { level: 'none' } });
    const server = new this.DevServer(
      { host: '127.0.0.1', port: 0, static: false, allowedHosts: 'all', ...options },
      this.webpack(Array.isArray(config) ? config.map(quiet) : quiet(config)),
    );
    await server.start();
    this.onClose(
      () => server.stop(),
      () => promisify(server.compiler.close).call(server.compiler),
    );
    return { server, origin: `http://127.0.0.1:${server.server.address().port}` };
  }

  inspect(stats, { errors = [], warnings = [], logged = [] } = {}) {
    const json = stats.toJson({ all: false, errors: true, warnings: true, entrypoints: true });
    const matching = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
    expect(json.errors.map(describeProblem).sort()).toEqual(matching(errors));
    expect(json.warnings.map(describeProblem).sort()).toEqual(matching(warnings));
    expect(this.logOf(stats).sort()).toEqual(matching(logged));

    const base = this.spec.serve?.cdn ? `${this.cdn.origin}/cdn/` : (this.spec.serve?.mount ?? '/');
    const type = stats.compilation.outputOptions.module ? 'module' : 'text/javascript';
    const cors = this.spec.serve?.cors ? ` crossorigin="${this.spec.serve.cors}"` : '';
    const names = json.entrypoints.main?.assets.map(({ name }) => name) ?? [];
    this.#scripts = names
      .filter((name) => /(?<!hot-update)\.m?js(\?|$)/.test(name))
      .map((name) => `<script type="${type}" src="${base}${name}"${cors}></script>`)
      .join('');
    return stats;
  }

  /** What a build has logged at the level `warn`. */
  logOf(stats) {
    const { logging } = stats.toJson({ all: false, logging: 'warn' });
    return (logging['worker-webpack-plugin']?.entries ?? []).map(({ message }) => message);
  }

  files(pattern = /./) {
    const all = this.output
      .readdirSync(this.dist, { recursive: true })
      .map((name) => name.replaceAll('\\', '/'));
    return all
      .filter(
        (name) => pattern.test(name) && this.output.statSync(path.join(this.dist, name)).isFile(),
      )
      .sort();
  }

  read(name) {
    return this.output.readFileSync(path.join(this.dist, name), 'utf8');
  }

  contents() {
    return Object.fromEntries(this.files().map((name) => [name, this.read(name)]));
  }

  scriptsWith(text) {
    return this.files(/\.m?js$/).filter((name) => this.read(name).includes(text));
  }

  /** Opens a tab, which stays open until the case ends. */
  async open(url = this.site.origin + (this.spec.serve?.page ?? '/')) {
    const page = await this.browser.newPage();
    this.onClose(() => page.close());
    if (process.env.TEST_DEBUG)
      for (const event of ['console', 'pageerror'])
        page.on(event, (item) => console.log(item.text?.() ?? item));
    await page.goto(url);
    return page;
  }

  /**
   * What the built app gives: `window.result` in a browser, or the JSON that it prints under Node.
   */
  async result() {
    return this.spec.node
      ? this.resultOnNode(this.spec.node)
      : (await this.open()).evaluate('window.result');
  }

  async resultOnNode(file, [program, ...args] = [process.execPath]) {
    this.write(
      Object.fromEntries(
        this.files().map((name) => [
          `dist/${name}`,
          this.output.readFileSync(path.join(this.dist, name)),
        ]),
      ),
    );
    const { stdout } = await promisify(execFile)(program, [...args, path.join(this.dist, file)], {
      timeout: 20_000,
      // A number that is printed in colour is no JSON.
      env: { ...process.env, FORCE_COLOR: undefined },
    });
    return JSON.parse(stdout);
  }
}

module.exports = { describeProblem, Project };
