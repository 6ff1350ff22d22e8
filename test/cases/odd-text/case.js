// Written here and not kept as files, which git and editors would tidy.
const NAME = `../../a/b"'\\\`\${x}*/[id]?#!\n</script>`;
const TEXT = ['• 漢字 😀', '</script><!--', '`${x}` \\ \u2028', '//# sourceMappingURL=x'];
const QUERY = `"'*/!\\</script>`;

const files = {
  'my dir/работник #1.js': `\ufeffconst text = ${JSON.stringify(TEXT)};\r\npostMessage([self.name, text, new URLSearchParams(location.search).get('q')]);\r\n`,
  'index.js':
    `\ufeff// 😀 comes first\r\nwindow.result = Promise.all([\r\n` +
    `new Worker(${JSON.stringify(`./my dir/работник %231.js?q=${QUERY}`)},\r\n{ type: 'module', name: ${JSON.stringify(NAME)} }),\r\n` +
    `new Worker('./my%20dir/работник %231.js', { type: 'module', },),\r\n].map(reply));\r\n`,
};

module.exports = {
  topic: 'calls',
  notOn: { jest: 'It needs a server.' },
  async run(project) {
    project.write(files);
    await project.build();
    expect(await project.result()).toEqual([
      [NAME, TEXT, QUERY],
      ['', TEXT, null],
    ]);
    for (const name of project.files()) expect(name).toMatch(/^[\p{L}\d._-]+$/u);
  },
  variants: {
    'in files': { plugin: { filename: '[name].js' } },
    'from a CDN': { serve: { cdn: true, mount: '/nothing/' } },
    shared: { plugin: { share: true } },
    inline: { plugin: { inline: true }, config: { devtool: 'eval-source-map' } },
  },
};
