// An inline worker's script goes into the page's code. Its images and WebAssembly stay files.
import type { Asset, Compilation } from 'webpack';
import { NAME } from '../../../core/support/constants';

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

/** The page may emit a worker's assets too, and a bundler refuses two copies that differ. */
export function keepSideFiles(compilation: Compilation, untouched: Map<string, Asset>): void {
  compilation.hooks.processAssets.tap({ name: NAME, stage: -Infinity }, () => {
    const scripts = new Set([...compilation.chunks].flatMap((chunk) => [...chunk.files]));
    // Rspack's assets are views, which would show later changes too.
    for (const { name, source, info } of compilation.getAssets()) {
      if (!scripts.has(name)) untouched.set(name, { name, source, info });
    }
  });
}
