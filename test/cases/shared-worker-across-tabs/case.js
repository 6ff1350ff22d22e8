const { onCdn } = require('../../support/configs');

const withoutDataUrls = { 'content-security-policy': 'worker-src blob:' };

module.exports = {
  topic: 'delivery',
  notOn: { jest: 'It needs several tabs.' },
  expect: 1,
  async check(project) {
    const secondTab = await project.open(`${project.site.origin}/?another-form`);
    expect(await secondTab.evaluate('window.result')).toBe(2);
  },
  variants: {
    'from a file': {},
    inline: { plugin: { inline: true } },
    'from a CDN': onCdn(),
    'inline where data URLs are refused': {
      plugin: { inline: true },
      serve: { headers: withoutDataUrls },
    },
  },
};
