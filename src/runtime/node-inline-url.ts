/**
 * `worker_threads` runs a data URL as an ES module, so this gives the code what a CommonJS file at
 * `base` would have.
 */
export = function nodeInlineUrl(code: string, base: URL): URL {
  const program =
    'import{createRequire}from"module";import{dirname}from"path";import{fileURLToPath}from"url";' +
    `const file=fileURLToPath(${JSON.stringify(base)});` +
    `Function("require","__filename","__dirname","__workerUrl__",${JSON.stringify(code)})` +
    '(createRequire(file),file,dirname(file),import.meta.url)';
  return new URL('data:text/javascript,' + encodeURIComponent(program));
};
