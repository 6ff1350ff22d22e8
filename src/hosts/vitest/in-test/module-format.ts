// Tells how Node would load a file.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const typeOfFolder = new Map<string, string | undefined>();

function packageTypeOf(folder: string): string | undefined {
  if (!typeOfFolder.has(folder)) {
    const manifest = join(folder, 'package.json');
    const outer = () => (dirname(folder) === folder ? undefined : packageTypeOf(dirname(folder)));
    const own = () => (JSON.parse(readFileSync(manifest, 'utf8')) as { type?: string }).type;
    typeOfFolder.set(folder, existsSync(manifest) ? own() : outer());
  }
  return typeOfFolder.get(folder);
}

export const isCommonJs = (file: string): boolean =>
  /\.(cjs|json)$/.test(file) || (file.endsWith('.js') && packageTypeOf(dirname(file)) !== 'module');
