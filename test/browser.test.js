// Automation often turns off features of Chromium that users have, and so hides their faults.
const { serve } = require('./support/server');
const { useBrowser } = require('./support/use-browser');

const open = useBrowser();
let site;
beforeAll(
  async () =>
    (site = await serve(
      () => '<p>',
      () => ({ 'cache-control': 'no-cache' }),
    )),
);
afterAll(() => site.close());

test('the back/forward cache is on', async () => {
  const page = await open(`${site.origin}/first/`);
  await page.evaluate('window.isKept = true');
  await page.goto(`${site.origin}/second/`);
  await page.goBack();
  expect(await page.evaluate('window.isKept')).toBe(true);
});

test('storage is partitioned by the top-level site', async () => {
  await (await open(`${site.origin}/`)).evaluate('localStorage.mark = "first party"');
  const otherSite = await open(`${site.origin.replace('127.0.0.1', 'localhost')}/`);
  await otherSite.setContent(`<iframe src="${site.origin}/"></iframe>`);
  const frame = await otherSite.waitForFrame(`${site.origin}/`);
  expect(await frame.evaluate('localStorage.length')).toBe(0);
});
