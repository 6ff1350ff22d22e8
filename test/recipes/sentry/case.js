const { createRequire } = require('node:module');
const http = require('node:http');
const path = require('node:path');
const { once } = require('node:events');
const { text } = require('node:stream/consumers');

/** Takes the place of Sentry's servers. `events` resolves once it has two. */
async function startEndpoint(project) {
  const events = [];
  const server = http.createServer(async (request, response) => {
    const [, header, body] = (await text(request)).split('\n');
    response.setHeader('access-control-allow-origin', '*').end('{}');
    if (JSON.parse(header).type === 'event' && events.push(JSON.parse(body)) === 2)
      server.emit('both');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  project.onClose(() => server.close().closeAllConnections());
  const dsn = `http://key@127.0.0.1:${server.address().port}/1`;
  return { dsn, events: once(server, 'both').then(() => events) };
}

module.exports = {
  needs: ['@sentry/browser', '@sentry/webpack-plugin'],
  modes: ['production'],
  async run(project) {
    const { sentryWebpackPlugin } = createRequire(path.join(project.dir, 'case.js'))(
      '@sentry/webpack-plugin',
    );
    const { dsn, events } = await startEndpoint(project);
    // These options leave the plugin nothing to send anywhere. It only adds debug ids.
    const sentry = sentryWebpackPlugin({
      telemetry: false,
      silent: true,
      sourcemaps: { disable: 'disable-upload' },
      release: { name: 'test', create: false, finalize: false },
    });
    await project.build(project.config({ plugins: [sentry] }));
    await project.open(`${project.site.origin}/?${new URLSearchParams({ dsn })}`);

    const [file] = project.scriptsWith('no total');
    const url = `${project.site.origin}/${file}`;
    const [debugId] = /(?<=sentry-dbid-)[\da-f-]{36}/.exec(project.read(file));
    const reports = (await events).map(({ exception, debug_meta: { images } }) => {
      const [{ value, stacktrace }] = exception.values;
      const image = images.find(({ code_file: codeFile }) => codeFile === url);
      return [value, stacktrace.frames.at(-1).filename, image?.debug_id];
    });
    expect(reports.sort()).toEqual([
      ['late bug', url, debugId],
      ['no total', url, debugId],
    ]);
  },
};
