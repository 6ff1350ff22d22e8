// An inline worker's script goes into the page's code. Its images and WebAssembly stay files.
import type { Asset } from 'webpack';

export interface InlineScript {
  code: string;
  /** The licence comments that its minifier took out. */
  licenses: string;
}

/** Takes the script of this name out of a worker's assets. */
export function takeScript(
  assets: Asset[],
  file: string,
): { script: InlineScript; others: Asset[] } {
  const script = assets.find(({ name }) => name === file);
  const licenseFile = script?.info.related?.license ?? `${file}.LICENSE.txt`;
  const licenses = assets.find(({ name }) => name === licenseFile);
  const code = String(script?.source.source() ?? '');
  return {
    script: {
      code: licenses ? code.replace(/^\/\*! (For license information|LICENSE:).*\n/, '') : code,
      licenses: String(licenses?.source.source() ?? ''),
    },
    others: assets.filter((asset) => asset !== script && asset !== licenses),
  };
}
