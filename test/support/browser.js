const puppeteer = require('puppeteer-core');
const { browserName, findBrowser, wanted } = require('./find-browser');
const { launchPlainFirefox } = require('./plain-firefox');
const { launchWebKit } = require('./webkit');

async function launchBrowser({ resultsOnly = false, ...options } = {}) {
  const executablePath = findBrowser();
  if (!executablePath)
    throw new Error(`No ${browserName} found. Install it, or set ${wanted.variable}.`);
  if (browserName === 'webkit') return launchWebKit(executablePath);
  if (browserName === 'firefox' && resultsOnly) return launchPlainFirefox(executablePath);

  // Chromium's sandbox refuses root.
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return puppeteer.launch({
    browser: browserName,
    executablePath,
    ...options,
    args:
      browserName === 'chrome'
        ? [
            '--disable-component-update',
            '--js-flags=--expose-gc',
            '--enable-unsafe-swiftshader',
            ...sandbox,
          ]
        : [],
  });
}

module.exports = { browserName, launchBrowser };
