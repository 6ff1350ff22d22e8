// Reads a worker's child compilation. An inline worker's script goes into the page's code, and its
// images and WebAssembly stay files.
import type { Asset, Compilation } from 'webpack';
import type { InlineScript } from '../../../core/codegen/description';
import type { WorkerPlan } from '../../../core/plan/worker-plan';
import { NAME } from '../../../core/support/constants';
import { noticesOf } from './notices';

/** Takes the script of this name out of a worker's assets. */
function takeScript(assets: Asset[], file: string): { script: InlineScript; others: Asset[] } {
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

/** What a worker was built from. */
export type Dependencies = Record<'files' | 'contexts' | 'missing' | 'build', Set<string>>;

const dependenciesOf = (compilation: Compilation): Dependencies => ({
  files: new Set(compilation.fileDependencies),
  contexts: new Set(compilation.contextDependencies),
  missing: new Set(compilation.missingDependencies),
  build: new Set(compilation.buildDependencies),
});

/** What both bundlers keep of a worker's compilation, so that the compilation can be let go. */
export interface ChildResult {
  /** The name of the file to start it from. */
  file: string;
  /** An inline worker's code, which is not among `assets`. */
  script?: InlineScript;
  assets: Asset[];
  hash: string;
  notices: string[];
  dependencies: Dependencies;
}

/** `untouched` has files as they were before the worker's plugins changed them. */
export function readChild(
  compilation: Compilation,
  plan: WorkerPlan,
  file: string,
  untouched: Map<string, Asset>,
): ChildResult {
  const all = compilation.getAssets().map((asset) => untouched.get(asset.name) ?? asset);
  const inline = plan.inline ? takeScript(all, file) : undefined;
  return {
    file,
    script: inline?.script,
    assets: inline?.others ?? all,
    hash: compilation.hash ?? '',
    notices: [...noticesOf(compilation)],
    dependencies: dependenciesOf(compilation),
  };
}
