// Gets a module's code from Jest, so that Jest's resolver, mocks and transformers all apply.
import { dirname, isAbsolute, sep } from 'node:path';
import { isInPackage } from '../../../core/support/urls';
import type { Definition, Require } from '../../common/sandbox/contract';
import { readDefinition } from '../../common/sandbox/read-definition';
import { jestObject } from './jest';
import { askFor, attempt, transformed } from './loading';

const OWN_FILES = dirname(dirname(dirname(__dirname))) + sep;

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
