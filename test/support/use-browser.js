const { launchBrowser } = require('./browser');

/**
 * Gives a test file a browser. The function that it returns opens a tab, which closes with the
 * test.
 */
function useBrowser() {
  let browser;
  const pages = [];
  beforeAll(async () => (browser = await launchBrowser()));
  afterEach(() => Promise.all(pages.splice(0).map((page) => page.close())));
  afterAll(() => browser.close());

  return async (url) => {
    const page = await browser.newPage();
    pages.push(page);
    await page.goto(url, { timeout: 120_000 });
    return page;
  };
}

/** The text of an element, once it has any, or once it matches `pattern`. */
async function textOf(page, selector, pattern = /./) {
  const read = (where, source) => {
    const text = document.querySelector(where)?.textContent ?? '';
    return new RegExp(source).test(text) && text;
  };
  return (
    await page.waitForFunction(read, { polling: 50, timeout: 50_000 }, selector, pattern.source)
  ).jsonValue();
}

/** Resolves once a page has this many workers. */
async function untilThreads(page, count) {
  while (page.workers().length !== count) await new Promise((resolve) => setTimeout(resolve, 50));
}

module.exports = { textOf, untilThreads, useBrowser };
