import { posix } from 'node:path';
import type { Chunk, Compiler } from 'webpack';
import { pageOutput } from '../options/platform';
import { getSettings } from '../options/settings';
import type { FilenameTemplate } from '../webpack/types';
import type { WorkerPlan } from './plan';

const MAX_NAME_LENGTH = 48;

/** Keeps the letters and digits of any script; nothing that is left means anything in a path, a URL or a template. */
export function safeName(name: string): string {
  const words = name.replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '_').replace(/\.{2,}/g, '_');
  return [...words.replace(/^[._]+|[._]+$/g, '')].slice(0, MAX_NAME_LENGTH).join('') || 'worker';
}

/** The template of the worker's own file. Its chunk bears the plan's `uniqueName`. */
export function entryFilename(
  {
    name,
    uniqueName,
    filename,
    scope,
    inline,
  }: Pick<WorkerPlan, 'name' | 'uniqueName' | 'filename' | 'scope' | 'inline'>,
  compiler: Compiler,
): FilenameTemplate {
  if (inline) return `${uniqueName}.js`;
  if (filename) return withChunkName(filename, name);
  // Browsers look for a service worker's updates at one URL, and its folder limits the pages that it controls.
  if (scope === 'service-worker') return `${getSettings(compiler).serviceWorkers?.folder ?? ''}${name}.js`;
  return mapTemplate(pageOutput(compiler).filename!, (template) =>
    template.includes('[name]') || template.includes(uniqueName) ? template : prefixBasename(template, uniqueName),
  );
}

export function chunkFilename(plan: WorkerPlan, compiler: Compiler): FilenameTemplate {
  const prefix = (template: string) => prefixBasename(template, plan.uniqueName);
  return plan.chunkFilename ?? mapTemplate(pageOutput(compiler).chunkFilename!, prefix);
}

export function mapTemplate(template: FilenameTemplate, change: (template: string) => string): FilenameTemplate {
  return typeof template === 'string' ? change(template) : (...args) => change(template(...args));
}

/** How many folders below the output folder a file lies. */
export const folderDepth = (file: string): number => posix.join('.', file.split('?')[0]!).split('/').length - 1;

function prefixBasename(template: string, prefix: string): string {
  const basenameStart = template.split('?')[0]!.lastIndexOf('/') + 1;
  return `${template.slice(0, basenameStart)}${prefix}.${template.slice(basenameStart)}`;
}

function withChunkName(template: FilenameTemplate, name: string): FilenameTemplate {
  const renamed: FilenameTemplate =
    typeof template === 'string'
      ? template
      : (data, info) =>
          template({ ...data, chunk: Object.create(data.chunk!, { name: { value: name } }) as Chunk }, info);
  return mapTemplate(renamed, (text) => text.replaceAll('[name]', name));
}
