// However a tab leaves, the SharedWorker lets it go.
const ALONE = { calls: ['fulfilled', 'WorkerTerminatedError'], streams: 1, signals: 1 };

async function leaveBy(project, leave) {
  const [stays, leaves] = [await project.open(), await project.open()];
  for (const tab of [stays, leaves]) await tab.evaluate('join()');
  await leave(leaves);
  // This waits for an answer from every tab that the worker has not let go.
  expect(await stays.evaluate('hub.report()')).toEqual(ALONE);
  return leaves;
}

module.exports = {
  topic: 'remotes',
  notOn: { jest: 'It needs several tabs.' },
  modes: ['production'],
  browsers: ['chrome'],
  // A page that must not be stored is kept out of the back/forward cache.
  serve: { headers: { 'cache-control': 'no-cache' } },
  async run(project) {
    await project.build();
    await project.spec.leave(project);
  },
  variants: {
    'into the back/forward cache, and back': {
      async leave(project) {
        const tab = await leaveBy(project, async (leaves) => {
          await leaves.evaluate('window.isKept = true');
          await leaves.goto(`${project.site.origin}/helpers.js`);
        });
        await tab.goBack();
        expect(await tab.evaluate('window.isKept')).toBe(true);
        expect(await tab.evaluate('join().then(() => hub.report())')).toMatchObject({ streams: 2 });
      },
    },
    'by a crash': {
      leave: (project) =>
        leaveBy(project, async (leaves) => {
          const crashed = new Promise((resolve) => leaves.once('error', resolve));
          (await leaves.createCDPSession()).send('Page.crash').catch(() => {});
          await crashed;
        }),
    },
    'by terminate, which leaves no listener on the window': {
      leave: (project) =>
        leaveBy(project, async (leaves) => {
          const session = await leaves.createCDPSession();
          const count = async () => {
            const expression = 'getEventListeners(window).pagehide?.length ?? 0';
            return (
              await session.send('Runtime.evaluate', { expression, includeCommandLineAPI: true })
            ).result.value;
          };
          const before = await count();
          await leaves.evaluate('leave()');
          expect([before, await count()]).toEqual([1, 0]);
        }),
    },
  },
};
