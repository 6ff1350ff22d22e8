// Works out, and checks, the files that an injector loads.
import type { Compilation } from 'webpack';
import type { WorkerInjectorOptions } from '../../../core/options/injector-options';
import { fileToUrl, isAbsoluteUrl, queryOf } from '../../../core/support/urls';

export const CONTENT_HASH = /\[(?:content|chunk)hash(?::(\d+))?]/g;
const SCRIPT = /\.[cm]?js(\?|$)/;

export const withBuildHash = ({ hash = '' }: Compilation, name: string): string =>
  name.replace(/\[(?:full)?hash(?::(\d+))?]/g, (_, length?: string) =>
    hash.slice(0, Number(length ?? hash.length)),
  );

export function findScripts(
  compilation: Compilation,
  { importScripts = [], entry }: WorkerInjectorOptions,
): { scripts: string[]; problems: string[] } {
  const emitted = compilation
    .getAssets()
    .filter(({ name, info }) => SCRIPT.test(name) && !info.hotModuleReplacement)
    .map(({ name }) => name);
  const scripts: string[] = [];
  const problems: string[] = [];

  if (compilation.outputOptions.module) {
    problems.push(
      'cannot load the ES modules that output.module makes. Use `share: true` instead.',
    );
  }

  for (const listed of importScripts) {
    const wanted = withBuildHash(compilation, listed);
    const file = emitted.find((name) => hasName(name, wanted.replace(/^\.?\//, '')));
    // A single slash still names a file of this build.
    if (isAbsoluteUrl(wanted.replace(/^\/(?!\/)/, ''))) scripts.push(wanted);
    else if (file) scripts.push(fileToUrl(file, queryOf(file) ? '' : queryOf(wanted)));
    else
      problems.push(
        `lists "${listed}", which this build does not emit. Correct the name, or use ` +
          `\`entry\`. It emits: ${emitted.join(', ')}.`,
      );
  }

  if (entry !== undefined) {
    const entrypoint = compilation.entrypoints.get(entry);
    const known = [...compilation.entrypoints.keys()].join(', ');
    if (!entrypoint)
      problems.push(
        `names the entry "${entry}", which the config does not have. It has: ${known}.`,
      );
    const files = entrypoint ? filesOf(entrypoint) : [];
    scripts.push(...files.filter((file) => emitted.includes(file)).map((file) => fileToUrl(file)));
  }
  return { scripts: [...new Set(scripts)], problems };
}

type ChunkGroup = Compilation['chunkGroups'][number];

/** An entry with `dependOn` needs the files of the entries that it depends on first. */
const filesOf = (group: ChunkGroup): string[] => [
  ...group.getParents().flatMap(filesOf),
  ...group.getFiles(),
];

function hasName(file: string, wanted: string): boolean {
  const escaped = wanted
    .split('?')[0]!
    .replace(CONTENT_HASH, '\0')
    .replace(/[^\w\0]/gu, (sign) => `\\u{${sign.codePointAt(0)!.toString(16)}}`);
  return new RegExp(`^${escaped.replaceAll('\0', '\\w+')}(\\?|$)`, 'u').test(file);
}
