// Makes a definition of a CommonJS file that no test runner transforms, as most of node_modules.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { Body, Definition } from './contract';
import { guarded, isOfPagesOnly, TYPEOF_NAME } from './globals';

const untransformed = new Map<string, Definition>();

export function readDefinition(file: string): Definition {
  if (!untransformed.has(file)) {
    // The brackets have V8 compile each function at once, and not scan the code again for each.
    const wrapped =
      '(function (__dirname, __filename) { return (function (__scope__) { with (__scope__) ' +
      `return (function (module, exports, require) {${readCode(file)}\n}); }); })\n` +
      `//# sourceURL=${file.replace(/\s/g, encodeURIComponent)}`;
    const body: Body = (0, eval)(wrapped)(dirname(file), file);
    untransformed.set(file, { file, require: createRequire(file), body, factories: {} });
  }
  return untransformed.get(file)!;
}

function readCode(file: string): string {
  const text = readFileSync(file, 'utf8').replace(/^\ufeff/, '');
  if (file.endsWith('.json')) return `module.exports = JSON.parse(${JSON.stringify(text)});`;
  // Parsing a package would cost more than loading it, and a match in a string or a comment does no
  // harm.
  return text
    .replace(/^#!/, '//')
    .replace(TYPEOF_NAME, (whole, bare?: string, inBrackets?: string) => {
      const name = (bare ?? inBrackets)!;
      return isOfPagesOnly(name) ? `typeof ${guarded(name)}` : whole;
    });
}
