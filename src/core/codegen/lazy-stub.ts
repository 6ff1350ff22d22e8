import { fileToUrl } from '../support/urls';
import type { Output } from './description';
import { literal } from './quote';
import { scriptImporter } from './shim';

/** A script that only loads `file`, which lies beside it. */
export function writeLazyStub(output: Output, file: string, isModule: boolean): string {
  const url = literal(`./${fileToUrl(file)}`);
  if (isModule) return `import ${url};\n`;
  // A shim that asks with CORS has seen to that for all later scripts.
  const load = scriptImporter({ ...output, cors: undefined });
  return `${load}(new URL(${url}, self.__workerUrl__ || location.href).href);\n`;
}
