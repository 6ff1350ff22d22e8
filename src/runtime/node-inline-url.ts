/**
 * `worker_threads` runs a data URL as an ES module, so this gives the code what a CommonJS file at
 * `base` would have.
 */
export = function nodeInlineUrl(code: string, base: URL, nameComment: string): URL {
  const program =
    'import{createRequire}from"node:module";import{dirname}from"node:path";' +
    'import{fileURLToPath}from"node:url";' +
    `const file=fileURLToPath(${JSON.stringify(base)});` +
    `Function("require","__filename","__dirname","__workerUrl__",${JSON.stringify(code + nameComment)})` +
    `(createRequire(file),file,dirname(file),import.meta.url)${nameComment}`;
  return new URL('data:text/javascript,' + encodeURIComponent(program));
};
