// The names of a worker's files.
import type { Compiler } from 'webpack';
import { pageOutput } from '../../hosts/common/webpack-like/read-config';
import { getSettings } from '../../hosts/common/webpack-like/settings';
import { withoutQuery, withSlashes } from '../support/urls';
import { withChunkFields } from '../../hosts/common/webpack-like/internals/chunks';
import type { FilenameTemplate } from '../options/filename-template';
import type { Output } from '../../hosts/common/webpack-like/internals/types';
import type { WorkerPlan } from './worker-plan';

const MAX_NAME_LENGTH = 48;
const HASH = /\[(content|chunk|full)?hash\b/;

/**
 * Keeps the letters and digits of any script; nothing that is left means anything in a path, a URL
 * or a template.
 */
export function safeName(name: string): string {
  const words = name.replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '_').replace(/\.{2,}/g, '_');
  return [...words.replace(/^[._]+|[._]+$/g, '')].slice(0, MAX_NAME_LENGTH).join('') || 'worker';
}

/** The same for a name that may start with folders. It cannot lead out of the output folder. */
export function safePath(name: string): string {
  const parts = name.split('/').filter((part) => !/^\.*$/.test(part));
  return parts.map(safeName).join('/') || safeName('');
}

/** The template of the worker's own file. Its chunk bears the plan's `uniqueName`. */
export function entryFilename(plan: WorkerPlan, compiler: Compiler): FilenameTemplate {
  const { name, uniqueName, filename, scope, inline } = plan;
  if (inline) return `${uniqueName}.js`;
  if (filename) return withChunkName(filename, name);
  // Browsers look for a service worker's updates at one URL, and its folder limits the pages that
  // it controls.
  if (scope === 'service-worker')
    return `${getSettings(compiler).serviceWorkers?.folder ?? ''}${name}.js`;
  return mapTemplate(defaultTemplate(pageOutput(compiler)), (template) =>
    template.includes('[name]') || template.includes(uniqueName)
      ? template
      : prefixBasename(template, uniqueName),
  );
}

/** The name that a framework's service worker has had, and that installed ones still ask for. */
export function formerServiceWorkerFile(plan: WorkerPlan, compiler: Compiler): string | undefined {
  const folder = getSettings(compiler).serviceWorkers?.formerFolder;
  const hasMoved = plan.scope === 'service-worker' && !plan.filename && folder !== undefined;
  return hasMoved ? `${folder}${plan.name}.js` : undefined;
}

/**
 * Gives the folder of the worker's own file with its last slash, if that is known before a build.
 */
export function entryFolder(plan: WorkerPlan, compiler: Compiler): string | undefined {
  const template = entryFilename(plan, compiler);
  const chunk = { id: '[id]', name: '[name]', hash: '[hash]', contentHash: {} };
  try {
    const text = typeof template === 'string' ? template : template({ chunk, hash: '[hash]' });
    const folder = withoutQuery(text)
      .replaceAll('[name]', plan.uniqueName)
      .replace(/[^/]*$/, '');
    return /\[\w+(:\d+)?]/.test(folder) ? undefined : folder;
  } catch {
    // The user's function needs a real chunk.
    return undefined;
  }
}

/**
 * webpack names its own workers as it does chunks, so configs rely on that template to hash them
 * and to keep two builds in one folder apart. Ours are named as entries are, unless that would lose
 * either.
 */
function defaultTemplate(output: Output): FilenameTemplate {
  const [forEntries, forChunks] = [output.filename!, output.chunkFilename!];
  const forWorkers = (output.workerChunkFilename as FilenameTemplate | undefined) ?? forChunks;
  if (forWorkers !== forChunks) return forWorkers;
  if (isDerived(forChunks, forEntries)) return forEntries;

  if (typeof forEntries === 'string') return HASH.test(forEntries) ? forEntries : forChunks;
  return (...args) => {
    const own = forEntries(...args);
    if (HASH.test(own)) return own;
    return typeof forChunks === 'string' ? forChunks : forChunks(...args);
  };
}

/** Whether the template for chunks is the one that webpack makes up when a config has none. */
function isDerived(forChunks: FilenameTemplate, forEntries: FilenameTemplate): boolean {
  if (forChunks === forEntries) return true;
  if (typeof forEntries === 'string') return forChunks === prefixBasename(forEntries, '[id]');
  return forChunks === '[id].js' || forChunks === '[id].mjs';
}

export function chunkFilename(plan: WorkerPlan, compiler: Compiler): FilenameTemplate {
  const prefix = (template: string) => prefixBasename(template, plan.uniqueName);
  return plan.chunkFilename ?? mapTemplate(pageOutput(compiler).chunkFilename!, prefix);
}

/** `change` gets the template's text with slashes between its folders. */
export function mapTemplate(
  template: FilenameTemplate,
  change: (template: string) => string,
): FilenameTemplate {
  if (typeof template === 'string') return change(withSlashes(template));
  return (...args) => change(withSlashes(template(...args)));
}

function prefixBasename(template: string, prefix: string): string {
  const basenameStart = withoutQuery(template).lastIndexOf('/') + 1;
  return `${template.slice(0, basenameStart)}${prefix}.${template.slice(basenameStart)}`;
}

function withChunkName(template: FilenameTemplate, name: string): FilenameTemplate {
  const renamed: FilenameTemplate =
    typeof template === 'string'
      ? template
      : (data, info) => withChunkFields(data.chunk!, { name }, () => template(data, info));
  return mapTemplate(renamed, (text) => text.replaceAll('[name]', name));
}
