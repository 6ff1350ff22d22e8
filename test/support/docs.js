const fs = require('node:fs');
const path = require('node:path');

/** Gives the blocks of code on a page of docs/, or with `page#heading` in one section of it. */
function codeBlocksOf(place) {
  const [name, heading] = place.split('#');
  const page = fs.readFileSync(path.join(__dirname, '../../docs', name), 'utf8');
  const text = heading ? page.split(/^## /m).find((section) => section.startsWith(heading)) : page;
  return [...text.matchAll(/^```(?:[jt]sx?|vue)\n([^]+?)^```/gm)].map(([, code]) => code);
}

module.exports = { codeBlocksOf };
