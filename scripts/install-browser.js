// Makes sure that the tests have a browser: the user's own, else Debian's, else one from its
// makers.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { DOWNLOADS, browserName, findBrowser, wanted } = require('../test/support/find-browser');

function fromDebian() {
  const isDebian =
    fs.existsSync('/etc/os-release') &&
    /^ID=debian$/m.test(fs.readFileSync('/etc/os-release', 'utf8'));
  if (!isDebian || process.getuid() !== 0) return;
  console.log(`Installing Debian's ${wanted.debian.join(' ')} for the tests.`);
  const options = { stdio: 'ignore', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  execFileSync('apt-get', ['update'], options);
  execFileSync(
    'apt-get',
    ['install', '--yes', '--no-install-recommends', ...wanted.debian],
    options,
  );
}

async function fromItsMakers() {
  if (browserName === 'webkit') return;
  const { detectBrowserPlatform, install, resolveBuildId } = require('@puppeteer/browsers');
  console.log(`Downloading ${browserName} from its makers to ${DOWNLOADS} for the tests.`);
  const buildId = await resolveBuildId(browserName, detectBrowserPlatform(), 'stable');
  await install({ browser: browserName, buildId, cacheDir: DOWNLOADS });
}

async function main() {
  const reasons = [];
  for (const install of [fromDebian, fromItsMakers]) {
    try {
      if (!findBrowser()) await install();
    } catch (error) {
      reasons.push(error.message.split('\n')[0]);
    }
  }
  if (findBrowser()) return;
  const why = reasons.length > 0 ? ` (${reasons.join('; ')})` : '';
  console.error(
    `The tests need a browser${why}. Install ${wanted.debian[0]}, or set ${wanted.variable} to its path.`,
  );
  process.exitCode = 1;
}

main();
