module.exports = {
  modes: ['production'],
  serve: { headers: { 'cache-control': 'no-cache' } },
  async run(project) {
    await project.build();
    const [stays, leaves] = [await project.open(), await project.open()];
    const until = (tab, code) => tab.waitForFunction(code, { polling: 50 });
    await until(stays, 'hub.count().then((count) => count === 2)');
    await stays.evaluate("hub.publish('both')");

    await until(leaves, 'heard.length === 1');
    await leaves.goto(`${project.site.origin}/helpers.js`);
    await until(stays, 'hub.count().then((count) => count === 1)');
    await stays.evaluate("hub.publish('one')");

    await leaves.goBack();
    await until(stays, 'hub.count().then((count) => count === 2)');
    await stays.evaluate("hub.publish('again')");
    for (const tab of [stays, leaves]) await until(tab, "heard.includes('again')");
    expect(await stays.evaluate('heard')).toEqual(['both', 'one', 'again']);
    expect(await leaves.evaluate('heard')).toEqual(['both', 'again']);
  },
};
