// The HTML page of every example, around the content.html of its folder.
const fs = require('node:fs');
const path = require('node:path');
const HtmlPlugin = require('html-webpack-plugin');

const html = (title, content) => `<!doctype html>
<html lang="en">
  <meta charset="utf-8" />
  <meta name="viewport" content="width=device-width" />
  <title>${title}</title>
  <style>
    body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.5 system-ui; color: #e8e9f3; background: #14151f; }
  </style>
  <h1>${title}</h1>
  ${content}
</html>`;

exports.page = (folder, title, options) =>
  new HtmlPlugin({
    templateContent: () => html(title, fs.readFileSync(path.join(folder, 'content.html'), 'utf8')),
    ...options,
  });
