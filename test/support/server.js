const http = require('node:http');
const path = require('node:path');

const CONTENT_TYPES = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/**
 * Serves on a free loopback port whatever `read` gives for a path, and 404 where it gives nothing.
 */
async function serve(read, headersOf = () => ({})) {
  const requests = [];
  const server = http.createServer((request, response) => {
    const pathname = decodeURIComponent(new URL(request.url, 'http://host').pathname);
    requests.push(request.url);
    const body = read(pathname);
    const type =
      CONTENT_TYPES[pathname.endsWith('/') ? '.html' : path.extname(pathname)] ?? 'text/plain';
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': type,
      'cache-control': 'no-store',
      ...headersOf(),
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    requests,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

/** A `read` for `serve`: the files of a folder, under a path. */
const folder =
  (fs, directory, mount = '/') =>
  (pathname) => {
    const file = path.join(
      directory,
      pathname.slice(mount.length),
      pathname.endsWith('/') ? 'index.html' : '',
    );
    return pathname.startsWith(mount) && fs.existsSync(file) ? fs.readFileSync(file) : undefined;
  };

module.exports = { folder, serve };
