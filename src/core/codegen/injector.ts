// Writes an injector, and what the entries that it starts need in their runtime.
import inject from '../../runtime/inject';
import injectedLoader from '../../runtime/injected-loader';
import replay from '../../runtime/replay';
import type { Output } from './description';
import { literal } from './quote';
import { scriptImporter } from './shim';
import { outputRootCode } from './worker-runtime';

export interface Injector {
  /** The URLs of the scripts to load. */
  scripts: string[];
  /** What those are relative to: a URL, or the folder that is some steps from the injector. */
  root: { url: string } | { steps: string[] };
  isAsync: boolean;
}

export function writeInjector(output: Output, { scripts, root, isAsync }: Injector): string {
  const rootUrl =
    'url' in root
      ? `new URL(${literal(root.url)}, location.href).href`
      : outputRootCode('location.href', root.steps);
  const args = [rootUrl, literal(scripts), scriptImporter(output), ...(isAsync ? [replay] : [])];
  return `(${inject})(${args.join(', ')});\n`;
}

/**
 * The runtime of an entry expects a document. Under an injector it is told another way to its
 * files. `needs` are the parts of the runtime that the entry has.
 */
export function writeInjectedRuntime({ runtime }: Output, needs: ReadonlySet<string>): string {
  const changes = [
    needs.has(runtime.publicPath) && `${runtime.publicPath} = __workerInjector__.root;`,
    needs.has(runtime.loadScript) && `${runtime.loadScript} = ${injectedLoader};`,
  ].filter(Boolean);
  if (changes.length === 0) return '';
  return `if (typeof __workerInjector__ === "object") {\n${changes.join('\n')}\n}`;
}
