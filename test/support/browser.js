const fs = require('node:fs');
const path = require('node:path');
const puppeteer = require('puppeteer-core');
const { launchPlainFirefox } = require('./plain-firefox');

const BROWSERS = {
  chrome: {
    variable: 'CHROME_BIN',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'],
    places: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
      'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
    ],
  },
  firefox: {
    variable: 'FIREFOX_BIN',
    commands: ['firefox', 'firefox-esr'],
    places: ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:\\Program Files\\Mozilla Firefox\\firefox.exe'],
  },
};

const browserName = process.env.TEST_BROWSER ?? 'chrome';

function findInstalled({ variable, commands, places }) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = commands.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  return process.env[variable] ?? [...onPath, ...places].find((file) => fs.existsSync(file));
}

/** Starts the user's browser, or on Linux the Chromium that comes inside an npm package. */
async function launchBrowser({ resultsOnly = false } = {}) {
  const wanted = BROWSERS[browserName];
  if (!wanted) throw new Error(`TEST_BROWSER must be one of: ${Object.keys(BROWSERS).join(', ')}`);
  const installed = findInstalled(wanted);
  const canUsePackaged = browserName === 'chrome' && process.platform === 'linux';
  if (!installed && !canUsePackaged) throw new Error(`No ${browserName} found. Install it, or set ${wanted.variable}.`);

  if (browserName === 'firefox' && resultsOnly) return launchPlainFirefox(installed);

  // Chromium's sandbox refuses root, and the packaged build has none.
  const needsNoSandbox = process.getuid?.() === 0 || !installed;
  return puppeteer.launch({
    browser: browserName,
    executablePath: installed ?? (await require('@sparticuz/chromium').executablePath()),
    headless: installed ? true : 'shell',
    args:
      browserName === 'chrome'
        ? ['--disable-component-update', '--js-flags=--expose-gc', ...(needsNoSandbox ? ['--no-sandbox'] : [])]
        : [],
  });
}

module.exports = { browserName, launchBrowser };
