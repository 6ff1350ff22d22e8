/**
 * `worker_threads` runs a data URL as an ES module, so this gives the code what a CommonJS file at
 * `base` would have. Node compiles it as that file, since an `import()` in a data URL finds no
 * package.
 */
export = function nodeInlineUrl(code: string, base: URL, nameComment: string): URL {
  const source = `exports.run=function(require,__workerUrl__){${code}\n}${nameComment}`;
  const program =
    'import{createRequire,Module}from"node:module";import{fileURLToPath}from"node:url";' +
    `const file=fileURLToPath(${JSON.stringify(base)}),module=new Module(file);` +
    `module._compile(${JSON.stringify(source)},file);` +
    `module.exports.run.call(undefined,createRequire(file),import.meta.url)${nameComment}`;
  return new URL('data:text/javascript,' + encodeURIComponent(program));
};
