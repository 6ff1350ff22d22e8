const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const BROWSERS = {
  chrome: {
    variable: 'CHROME_BIN',
    debian: ['chromium'],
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
    debian: ['firefox-esr'],
    commands: ['firefox', 'firefox-esr'],
    places: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
  },
  webkit: {
    variable: 'WEBKIT_DRIVER',
    debian: ['webkit2gtk-driver'],
    commands: ['WebKitWebDriver'],
    places: [],
  },
};

const browserName = process.env.TEST_BROWSER ?? 'chrome';
const wanted = BROWSERS[browserName];
if (!wanted) throw new Error(`TEST_BROWSER must be one of: ${Object.keys(BROWSERS).join(', ')}`);

/** Where a browser from its makers is kept. */
const DOWNLOADS = path.join(os.homedir(), '.cache/puppeteer');

function findBrowser() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = wanted.commands.flatMap((command) =>
    folders.map((folder) => path.join(folder, command)),
  );
  const installed =
    process.env[wanted.variable] ??
    [...onPath, ...wanted.places].find((file) => fs.existsSync(file));
  if (installed) return installed;
  const { Cache } = require('@puppeteer/browsers');
  return new Cache(DOWNLOADS).getInstalledBrowsers().find(({ browser }) => browser === browserName)
    ?.executablePath;
}

module.exports = { DOWNLOADS, browserName, findBrowser, wanted };
