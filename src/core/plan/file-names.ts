// The names of a worker's files, which are the same on every machine.
import { isAbsolute, parse, relative, sep } from 'node:path';
import type { FilenameTemplate } from '../options/plugin-options';
import type { FactoryPart, Fingerprint } from '../options/worker-request';
import { digest } from '../support/digest';
import { withoutQuery, withSlashes } from '../support/urls';
import type { BuildTarget } from './build-target';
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
export function entryFilename(plan: WorkerPlan, target: BuildTarget): FilenameTemplate {
  const { name, uniqueName, filename, scope, inline } = plan;
  if (inline) return `${uniqueName}.js`;
  if (filename) return withChunkName(filename, name);
  // Browsers look for a service worker's updates at one URL, and its folder limits the pages that
  // it controls.
  if (scope === 'service-worker') return `${target.serviceWorkers?.folder ?? ''}${name}.js`;
  return mapTemplate(defaultTemplate(target), (template) =>
    template.includes('[name]') || template.includes(uniqueName)
      ? template
      : prefixBasename(template, uniqueName),
  );
}

/**
 * Gives the folders of a chunk's file, with the last slash, before the chunk has an id or hashes.
 * Placeholders stand for those. A function of the user's may need more of a chunk than its name.
 */
export function folderOf(template: FilenameTemplate, chunk: { name?: string | null }): string {
  const hash = '[hash]';
  const hashes = { hash, renderedHash: hash, contentHash: { javascript: hash } };
  const data = { chunk, hash, contentHashType: 'javascript' };
  const text =
    typeof template === 'string' ? template : withFields(chunk, hashes, () => template(data));
  return withoutQuery(withSlashes(text))
    .replaceAll('[name]', chunk.name ?? '')
    .replace(/[^/]*$/, '');
}

/** Gives the folder of the worker's own file, if that is known before a build. */
export function entryFolder(plan: WorkerPlan, target: BuildTarget): string | undefined {
  const chunk = { id: '[id]', name: plan.uniqueName };
  try {
    const folder = folderOf(entryFilename(plan, target), chunk);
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
function defaultTemplate({ templates }: BuildTarget): FilenameTemplate {
  const { entries: forEntries, chunks: forChunks, workers: forWorkers = forChunks } = templates;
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

export function chunkFilename(plan: WorkerPlan, target: BuildTarget): FilenameTemplate {
  const prefix = (template: string) => prefixBasename(template, plan.uniqueName);
  return plan.chunkFilename ?? mapTemplate(target.templates.chunks, prefix);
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
      : (data, info) => withFields(data.chunk!, { name }, () => template(data, info));
  return mapTemplate(renamed, (text) => text.replaceAll('[name]', name));
}

/**
 * Calls `action` while a chunk has other fields. A copy would not do: several getters look the
 * chunk itself up.
 */
function withFields<Result>(chunk: object, fields: object, action: () => Result): Result {
  const changes = Object.entries(fields).filter(
    ([key, value]) => chunk[key as keyof object] !== value,
  );
  const own = Object.fromEntries(changes.map(([key]) => [key, chunk[key as keyof object]]));
  Object.assign(chunk, Object.fromEntries(changes));
  try {
    return action();
  } finally {
    Object.assign(chunk, own);
  }
}

export function relativePath(context: string, path: string): string {
  if (!isAbsolute(path)) return path;
  const steps = relative(context, path).replaceAll(sep, '/');
  return steps.startsWith('../') ? steps : `./${steps}`;
}

/** The name of a factory's worker. `path` is that of the file which the factory is written in. */
export const nameOfFactory = ({ moduleName }: FactoryPart, path: string): string =>
  moduleName ?? parse(path).name;

/** Names a factory by its code, so that no other edit of its file renames the module. */
export const factoryKey = (fingerprint: Fingerprint): string =>
  digest(JSON.stringify(fingerprint)).slice(0, 16);

/** Unlike a worker's URL, an import without `./` names a package. */
export const AS_IMPORT = { preferRelative: false, fullySpecified: false };
