// What the core knows of a build. Each host reads its own config into this.
import type { FilenameTemplate, Options, WorkerType } from '../options/plugin-options';
import type { Platform, Scope } from '../options/worker-request';
import type { WorkerPlan } from './worker-plan';

export interface BuildTarget {
  options: Options;
  /** The folder that the names of files are relative to. */
  context: string;
  platform: Platform;
  /** Only development has checks, such as the comparison of a page's values with its workers'. */
  isDevelopment: boolean;
  /** Whether the page is made of ES modules. */
  isModule: boolean;
  /** Whether this is an ES-module library, whose users may bundle it again without the plugin. */
  isLibrary: boolean;
  /** The page's templates for its entries, its lazy chunks, and the bundler's own workers. */
  templates: { entries: FilenameTemplate; chunks: FilenameTemplate; workers?: FilenameTemplate };
  hasEmptyPublicPath: boolean;
  workerPublicPath?: string;
  /** The other requests that lead to our adapter for webworkify. */
  webworkifyAliases: string[];
  /** For a framework that serves only a part of its output. */
  serviceWorkers?: {
    /** Where in the output folder they go. */
    folder: string;
    /** Where the site has the output folder. */
    sitePath: string;
  };
  /** Whether the page itself is being built, and no worker or other part of it. */
  isPage: boolean;
  /** The workers that the code being built lies within, outermost first. */
  enclosing: WorkerPlan[];
}

/** A page of scripts in a browser, for a host that names and serves the workers' files itself. */
export const plainTarget = (options: Options): BuildTarget => ({
  options,
  context: '',
  platform: 'web',
  isDevelopment: true,
  isModule: false,
  isLibrary: false,
  templates: { entries: '', chunks: '' },
  hasEmptyPublicPath: false,
  webworkifyAliases: [],
  isPage: true,
  enclosing: [],
});

/** The `type` to start a worker with, given the one that its call has. */
export function startType(
  { platform, options, isModule }: BuildTarget,
  scope: Scope,
  written?: WorkerType,
  isInline = options.inline,
): WorkerType | undefined {
  const { workerType, preserveTypeModule } = options;
  // `worker_threads` ignores it, and the web-worker package gives `require` to no other type.
  if (platform === 'node') return 'module';
  if (workerType) return workerType;
  if (preserveTypeModule && written === 'module') return 'module';
  // A module has no `importScripts`, which is what a call that spells out `classic` is likely to
  // need.
  if (written === 'classic') return written;
  // These are one plain script. Not every browser can register a module, and in an opaque origin
  // Chromium starts none from a Blob.
  const isScript = scope === 'service-worker' || isInline;
  return isModule && !isScript ? 'module' : undefined;
}
