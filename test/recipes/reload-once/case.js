module.exports = {
  modes: ['production'],
  serve: { missing: (text) => text.includes('from the worker') },
  async check(project) {
    const page = await project.open();
    await page.waitForFunction("document.title === 'WorkerStartError at load 2'");
    expect(await page.evaluate('sessionStorage.loads')).toBe('2');
  },
};
