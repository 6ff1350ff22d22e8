module.exports = {
  topic: 'calls',
  notOn: { jest: 'It needs an iframe, a worklet or a service worker.' },
  browsers: ['chrome'],
  async run(project) {
    await project.build();
    const page = await project.open();
    await page.evaluate('window.result');
    const [painted, plain] = await page.$$('div');
    expect(await painted.screenshot({ encoding: 'base64' })).toBe(
      await plain.screenshot({ encoding: 'base64' }),
    );
  },
};
