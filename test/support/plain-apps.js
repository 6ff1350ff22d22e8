// The cases that need no config, plugin or server of their own, for hosts that have no webpack.
const fs = require('node:fs');
const path = require('node:path');

const CASES = path.join(__dirname, '../cases');
const ONLY_FOR_A_BUILD = ['config', 'plugin', 'run', 'serve'];

/** A case is run once as it is, and once for each variant that has other files and nothing else. */
function appsOf(name) {
  const { variants = {}, ...common } = require(path.join(CASES, name, 'case.js'));
  const own = Object.values(variants)
    .filter(
      (variant) =>
        variant.files && !variant.notOn?.jest && !ONLY_FOR_A_BUILD.some((key) => key in variant),
    )
    .map((variant) => ({ ...common, ...variant }));
  const hasApp = fs.existsSync(path.join(CASES, name, 'index.js'));
  return [...(hasApp ? [common] : []), ...own].map((spec, index) => ({
    name,
    spec,
    folder: `${name}-${index}`,
  }));
}

const names = fs
  .readdirSync(CASES)
  .filter((name) => !require(path.join(CASES, name, 'case.js')).notOn?.jest);
const apps = names.flatMap(appsOf);

/** Writes each app into a folder of its own below `dir`, with `more` files beside its own. */
function writeApps(dir, chosen, more = {}) {
  for (const { name, spec, folder } of chosen) {
    fs.cpSync(path.join(CASES, name), path.join(dir, folder), { recursive: true });
    for (const [file, text] of Object.entries({ ...spec.files, ...more })) {
      fs.mkdirSync(path.dirname(path.join(dir, folder, file)), { recursive: true });
      fs.writeFileSync(path.join(dir, folder, file), text);
    }
  }
}

module.exports = { apps, names, writeApps };
