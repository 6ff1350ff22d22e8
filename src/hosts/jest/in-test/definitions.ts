// Gets a module's code from Jest, so that Jest's resolver, mocks and transformers all apply.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, sep } from 'node:path';
import { isInPackage } from '../../../core/support/urls';
import type { Body, Definition, Require } from '../../common/sandbox/contract';
import { guarded, isOfPagesOnly, TYPEOF_NAME } from '../../common/sandbox/globals';
import { jestObject } from './jest';
import { askFor, attempt, transformed } from './loading';

const OWN_FILES = dirname(dirname(dirname(__dirname))) + sep;

/** The files that workers have loaded, and that Jest does not transform. */
const untransformed = new Map<string, Definition>();

/** For a file that Jest does not transform, as most of node_modules. */
function readDefinition(file: string): Definition {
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

export function findDefinition(require: Require, request: string): Definition | undefined {
  const resolved = attempt(() => require.resolve(request));
  const file = 'value' in resolved ? String(resolved.value) : '';
  if (!isAbsolute(file) || file.endsWith('.node')) return undefined;
  if (file.startsWith(OWN_FILES)) return readDefinition(file);

  const isOfProject = !isInPackage(file) && !file.endsWith('.json');
  const loaded = isOfProject ? askFor(() => require(request)) : attempt(() => require(request));
  const known = transformed.get(file);
  if (known && isOfProject) {
    return 'value' in loaded && known.exportsSeen.has(Object(loaded.value))
      ? known.definition
      : undefined;
  }
  // The project's own file that was not handed over is a mock, or has an error to be thrown.
  if (isOfProject) return undefined;

  // Only loading a package both ways tells whether it is mocked. The test's own modules keep it, so
  // that each of its files is loaded once.
  const actual = attempt(() => jestObject.requireActual(file));
  const isReal = 'error' in loaded || ('value' in actual && Object.is(actual.value, loaded.value));
  return isReal ? (known?.definition ?? readDefinition(file)) : undefined;
}
