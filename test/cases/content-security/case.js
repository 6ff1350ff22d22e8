// Runs each row of the table in docs/delivery.md, with the policy and the headers that it gives.
const fs = require('node:fs');
const path = require('node:path');
const { ISOLATED_LOADING } = require('../../support/configs');

const page = fs.readFileSync(path.join(__dirname, '../../../docs/delivery.md'), 'utf8');
const cellsOf = (line) => line.split('|').map((cell) => cell.trim().replaceAll('`', ''));
const lines = page.match(/^\|.*script-src.*$/gm);
// The text below the table promises these.
const withDataUrls = lines
  .filter((line) => line.includes('SharedWorker'))
  .map((line) => line.replace('blob:', 'data:').replace('SharedWorker', '$& from a data URL'));
const rows = [...lines, ...withDataUrls].map(cellsOf);

function variantOf([, delivery, , policy, cdnHeader]) {
  const has = (words) => delivery.includes(words);
  const cors = has('crossOriginLoading') && 'anonymous';
  const headers = ({ cdn }) => ({
    'content-security-policy': `default-src 'none'; ${policy.replaceAll('https://cdn.example', cdn.origin)}`,
    ...(has('isolated') && ISOLATED_LOADING),
  });
  const cdnHeaders = Object.fromEntries(cdnHeader ? [cdnHeader.split(': ')] : []);
  const output = { module: has('output.module'), crossOriginLoading: cors };
  return {
    plugin: { inline: has('inline') },
    config: { entry: has('SharedWorker') ? './shared.js' : './index.js', output },
    serve: { headers, cdnHeaders, cors, ...(has('CDN') && { cdn: true, mount: '/nothing/' }) },
  };
}

module.exports = {
  topic: 'delivery',
  notOn: { jest: 'It needs a server.' },
  modes: ['production'],
  sample: 2,
  expect: 42,
  files: {
    'index.js': "window.result = ask(new Worker('./w.js', { type: 'module' }), 21);",
    'shared.js': "window.result = ask(new SharedWorker('./w.js', { type: 'module' }), 21);",
    'double.js': 'export const double = (n) => n * 2;',
    'w.js': `const serve = (port) => (port.onmessage = ({ data }) => import('./double').then(
        ({ double }) => port.postMessage(double(data)), (error) => port.postMessage(String(error))));
      serve(self);
      self.onconnect = ({ ports }) => serve(ports[0]);`,
  },
  variants: Object.fromEntries(rows.map((row) => [row[1], variantOf(row)])),
};
