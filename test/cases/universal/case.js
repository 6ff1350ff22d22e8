// One output that starts its workers in a browser and on Node.
module.exports = {
  newestOnly: true,
  config: { target: ['web', 'node'], output: { module: true } },
  async run(project) {
    await project.build();
    const expected = ['call', 'query', 'spawn'];
    expect(await project.result()).toEqual(expected);
    expect(await project.resultOnNode('main.mjs')).toEqual(expected);
  },
  variants: {
    'built apart': {},
    shared: { plugin: { share: true } },
    inline: { plugin: { inline: true } },
  },
};
