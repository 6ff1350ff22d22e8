// A hook can be tapped, but has no public way to list, copy or remove its taps. A worker's compiler
// needs all three: it gets some of the page's plugins, and a plugin cannot be applied a second time
// without repeating its set-up.
import { promisify } from 'node:util';
import type { Compilation, Compiler } from 'webpack';
import { NAME } from '../../../../core/support/constants';
import { needInternal } from './support';

export type Tap = Compiler['hooks']['compilation']['taps'][number];

export function tapsOf(hook: object): readonly Tap[] {
  const { taps } = hook as { taps?: Tap[] };
  needInternal(Array.isArray(taps), "a hook's list of taps");
  return taps;
}

/** Only for a hook that has not been called yet. */
export function setTaps(hook: object, taps: readonly Tap[]): void {
  tapsOf(hook);
  (hook as { taps: Tap[] }).taps = [...taps];
}

/** Puts taps behind those of their stage that the hook has. */
export function addTaps(hook: object, taps: readonly Tap[]): void {
  const own = tapsOf(hook);
  const byStage = (a: Tap, b: Tap) => (a.stage ?? 0) - (b.stage ?? 0) || 0;
  // Sorting would undo a tap's `before`, so it is left out where it can be.
  if (taps.length > 0) setTaps(hook, own.length === 0 ? taps : [...own, ...taps].sort(byStage));
}

export function removeTaps(hook: object, isRemoved: (tap: Tap) => boolean): void {
  setTaps(
    hook,
    tapsOf(hook).filter((tap) => !isRemoved(tap)),
  );
}

/**
 * Notes the taps that `hooks` have now. The function that it returns gives, for each hook, those
 * added since.
 */
export function watchTaps(hooks: object[]): () => Tap[][] {
  const earlier = hooks.map((hook) => [...tapsOf(hook)]);
  return () =>
    hooks.map((hook, index) => tapsOf(hook).filter((tap) => !earlier[index]!.includes(tap)));
}

/** Calls one tap of an asynchronous hook, whichever way it was tapped. */
export async function callTap({ type, fn }: Tap, argument: unknown): Promise<void> {
  await (type === 'async' ? promisify(fn) : fn)(argument);
}

/** `around` is given each tap that a compiler calls with a new compilation, and must run it. */
export function aroundCompilationTaps(
  compiler: Compiler,
  around: (tap: Tap, compilation: Compilation, run: () => void) => void,
): void {
  const wrap = (tap: Tap): Tap => ({
    ...tap,
    fn(compilation: Compilation, params: unknown) {
      const run = () => void tap.fn(compilation, params);
      // Other plugins' child compilers copy this tap, and are none of our business.
      if (compilation.compiler === compiler) around(tap, compilation, run);
      else run();
    },
  });
  for (const hook of [compiler.hooks.thisCompilation, compiler.hooks.compilation]) {
    setTaps(hook, tapsOf(hook).map(wrap));
  }
}

/**
 * The names under which webpack's own plugins tap, which is the only way to tell their taps from
 * others.
 */
export const TAP_NAMES = {
  define: 'DefinePlugin',
  externals: 'ExternalsPlugin',
  hotUpdates: 'HotModuleReplacementPlugin',
  sourceMaps: 'SourceMapDevToolPlugin',
  /** Newer releases write a chunk's name into ES modules late, as they process assets. */
  chunkNames: 'analyzableChunkNaming',
  workers: /^Worker(AndWorklet)?Plugin$/,
  library: /LibraryPlugin$/,
  federation: /Federation|^(Hoist)?ContainerReference|^(Provide|Consume)SharedPlugin$/,
};

/** The dev server applies this plugin itself, so the config does not show it. */
export const hasHotUpdates = (compiler: Compiler): boolean =>
  tapsOf(compiler.root.hooks.compilation).some(({ name }) => name === TAP_NAMES.hotUpdates);

export const hasRemotes = (compiler: Compiler): boolean =>
  tapsOf(compiler.root.hooks.compilation).some(({ name }) => name === 'ContainerReferencePlugin');

/**
 * webpack's own taps on the hooks that each module passes. They go by the config alone, and keep
 * nothing.
 */
const PLAIN_TAPS =
  /^(NormalModuleFactory|(SideEffectsFlag|ExternalModuleFactory|ImportMeta|(Javascript|Css|Html|AsyncWebAssembly)Modules)Plugin)$/;

/** Whether a plugin that we know nothing of has tapped a hook. */
export const hasForeignTaps = (hook: object | undefined): boolean =>
  hook !== undefined && tapsOf(hook).some(({ name }) => name !== NAME && !PLAIN_TAPS.test(name));
