// One output that starts its workers in a browser and on Node.
module.exports = {
  topic: 'configs',
  notOn: { jest: "It needs a loader, a define or a target of webpack's config." },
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
