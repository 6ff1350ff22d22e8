// Firefox without WebDriver, under which it now and then never starts a nested worker, even one of
// plain scripts. A control page opens the tabs, and passes on the results that page-helpers.js
// posts to it.
const { spawn } = require('node:child_process');
const { EventEmitter, on, once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const os = require('node:os');
const path = require('node:path');
const { json } = require('node:stream/consumers');

const PREFERENCES = {
  'dom.disable_open_during_load': false,
  'dom.popup_maximum': -1,
  'browser.shell.checkDefaultBrowser': false,
  'browser.preonboarding.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  // A proxy that is not there keeps Firefox's own services off the network. Loopback bypasses it.
  'network.proxy.type': 1,
  'network.proxy.socks': '127.0.0.1',
  'network.proxy.socks_port': 1,
};

async function controlPage() {
  const tabs = [];
  onmessage = ({ source, data }) =>
    fetch('/result', {
      method: 'POST',
      body: JSON.stringify({ id: tabs.indexOf(source), ...data }),
    });
  for (;;) {
    const { id, url } = await (await fetch('/command')).json();
    if (url) tabs[id] = window.open(url);
    else tabs[id].close();
  }
}

/**
 * As much of Puppeteer's browser as the cases need: a tab can go to one URL and give its
 * `window.result`.
 */
exports.launchPlainFirefox = async (executable) => {
  const events = new EventEmitter();
  const commands = on(events, 'command');
  const server = http.createServer(async (request, response) => {
    if (request.url === '/command')
      return response.end(JSON.stringify((await commands.next()).value[0]));
    if (request.url !== '/result')
      return response
        .setHeader('content-type', 'text/html')
        .end(`<script>(${controlPage})()</script>`);
    const result = await json(request);
    events.emit(`result ${result.id}`, result);
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const profile = fs.mkdtempSync(path.join(os.tmpdir(), 'worker-firefox-'));
  const lines = Object.entries(PREFERENCES).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  fs.writeFileSync(path.join(profile, 'user.js'), lines.join('\n'));
  const args = [
    '--headless',
    '--no-remote',
    '--profile',
    profile,
    `http://127.0.0.1:${server.address().port}/`,
  ];
  const firefox = spawn(executable, args, { stdio: 'ignore' });
  await once(server, 'request');

  let tabs = 0;
  return {
    newPage() {
      const id = tabs++;
      const result = once(events, `result ${id}`);
      return {
        goto: (url) => (events.emit('command', { id, url }), result),
        close: () => events.emit('command', { id }),
        async evaluate(expression) {
          if (expression !== 'window.result')
            throw new Error("This case needs Puppeteer: give it `browsers: ['chrome']`.");
          const [{ value, error }] = await result;
          if (error) throw new Error(error);
          return value;
        },
      };
    },
    async close() {
      firefox.kill();
      await once(firefox, 'exit');
      server.close().closeAllConnections();
      fs.rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
    },
  };
};
