import { fileToUrl } from '../support/urls';
import type { Output } from '../webpack/types';
import { literal } from './quote';
import { scriptImporter } from './urls';

/** A script that only loads `file`, which lies beside it. */
export function writeLazyStub(file: string, isModule: boolean, { trustedTypes }: Output): string {
  const url = literal(`./${fileToUrl(file)}`);
  if (isModule) return `import ${url};\n`;
  return `${scriptImporter(trustedTypes)}(new URL(${url}, self.__workerUrl__ || location.href).href);\n`;
}
