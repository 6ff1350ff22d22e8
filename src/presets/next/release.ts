import { readFileSync } from 'node:fs';
import { isAtLeast } from '../../hosts/common/webpack-like/internals/support';

export function isNextAtLeast(wanted: string, projectFolder = process.cwd()): boolean {
  const manifest = require.resolve('next/package.json', { paths: [projectFolder, __dirname] });
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  return isAtLeast(version, wanted);
}
