// WebKitGTK, the engine of Safari, through classic WebDriver. It needs a display, which `xvfb-run`
// can give.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const net = require('node:net');
const { setTimeout: sleep } = require('node:timers/promises');
const { freePort } = require('./install');

const isOpen = (port) =>
  new Promise((resolve) => {
    const socket = net.connect(port, '127.0.0.1', () => resolve(!socket.destroy().connecting));
    socket.on('error', () => resolve(false));
  });

/** As much of Puppeteer's browser as the cases need. */
exports.launchWebKit = async (executable) => {
  if (!process.env.DISPLAY)
    throw new Error('WebKit needs a display. Run the tests under xvfb-run.');
  const port = await freePort();
  const driver = spawn(executable, ['--host=127.0.0.1', `--port=${port}`], {
    stdio: 'ignore',
    detached: true,
  });
  while (driver.exitCode === null && !(await isOpen(port))) await sleep(50);

  async function request(method, route, body) {
    const response = await fetch(`http://127.0.0.1:${port}${route}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  const capabilities = { alwaysMatch: { timeouts: { script: 50_000 } } };
  const session = `/session/${(await request('POST', '/session', { capabilities })).sessionId}`;
  const firstTab = await request('GET', `${session}/window`);

  // A command acts on the current tab, so the switch and the command go as one.
  let turn = Promise.resolve();
  function inTab(handle, method, route, body) {
    const done = turn.then(async () => {
      await request('POST', `${session}/window`, { handle });
      return request(method, session + route, body);
    });
    turn = done.catch(() => {});
    return done;
  }

  return {
    async newPage() {
      const { handle } = await inTab(firstTab, 'POST', '/window/new', { type: 'tab' });
      return {
        goto: (url) => inTab(handle, 'POST', '/url', { url }),
        close: () => inTab(handle, 'DELETE', '/window'),
        async evaluate(expression) {
          const script = `return Promise.resolve(${expression}).then((value) => JSON.stringify([value]));`;
          return JSON.parse(await inTab(handle, 'POST', '/execute/sync', { script, args: [] }))[0];
        },
      };
    },
    async close() {
      process.kill(-driver.pid, 'SIGKILL');
      await once(driver, 'exit');
    },
  };
};
