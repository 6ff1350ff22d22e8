// Points a module's calls at the sandbox's fakes, and first cuts the module down to one of its
// factories if that is what was asked for.
import { isAbsolute, join } from 'node:path';
import type { Node } from 'estree';
import { soleImport } from '../../core/analysis/factories/factories';
import { mayStartWorkers } from '../../core/analysis/may-start-workers';
import { isFunction, walk } from '../../core/analysis/syntax/module-syntax';
import { literal } from '../../core/codegen/quote';
import { MAY_HAVE_FORM } from '../../core/options/import-syntax';
import { matches } from '../../core/options/plugin-options';
import { rulesOf } from '../../core/plan/call-rules';
import { withoutQuery, withSlashes } from '../../core/support/urls';
import { insert, type CallSite } from '../../core/transform/edits';
import { importsOf } from '../../core/transform/imports';
import { withMap } from '../../core/transform/mapped-text';
import { factoryReader, readModule, type ReadModule } from '../../core/transform/transform';
import { FAKES } from '../common/sandbox/contract';
import { editModule, guardTypeof } from '../common/sandbox/edits';
import { readingOf, testTarget, type TestOptions } from '../common/sandbox/options';
import { fakesCode } from './fakes-code';
import { fileOfForm } from './import-forms';
import { OWN_CONSTRUCTOR, OWN_QUERY } from './requests';

/** The part of the context of a Vite plugin that we use. */
export interface Context {
  resolve(request: string, importer: string): Promise<{ id: string } | null>;
}

interface Job {
  code: string;
  id: string;
  options: TestOptions;
}

/** Ends the code of each module that we have been through. */
const DONE = `\n// ${FAKES}`;

const OWN_FILES = withSlashes(join(__dirname, '../../'));

export async function transform(context: Context, { code, id, options }: Job) {
  const file = withoutQuery(id);
  const [isForWorker, place] = OWN_QUERY.exec(id) ?? [];
  if (!isAbsolute(file) || code.includes(DONE) || (file.startsWith(OWN_FILES) && !isForWorker))
    return undefined;
  if (!isForWorker && options.workerFiles && matches(options.workerFiles, file)) {
    return {
      code: `export default ${fakesCode(file)}${OWN_CONSTRUCTOR};${DONE}`,
      map: { mappings: '' },
    };
  }
  const mayHaveWorkers = MAY_HAVE_FORM.test(code) || mayStartWorkers(code, rulesOf(testTarget({})));
  if (!isForWorker && !mayHaveWorkers) return undefined;

  const reading = readingOf(file, options);
  let whole: ReadModule;
  try {
    whole = readModule(withMap(code, undefined, file), reading);
  } catch (error) {
    // Another plugin may have yet to compile the file. Otherwise Vite explains the error better.
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }

  const read = place
    ? factoryReader(whole, reading, false)(Number(place))
    : keepingFactories(whole);
  const paths = await resolveAll(context, file, whole);
  const fakes = fakesCode(file, paths);
  const { text, map } = editModule(
    { file, read, options, fakes },
    isForWorker ? guardTypeof(read.parsed) : [],
  );
  if (text === code && Object.keys(paths).length === 0) return undefined;
  // These never run. By them `--watch` and `vitest related` know of the workers' files.
  const imports = Object.values(paths).map((path) => `\nfalse && import(${literal(path)});`);
  return { code: `${text}\n;${imports.join('')}${DONE}`, map };
}

/** Gives the file of each request of the module's workers, its import forms and its factories. */
async function resolveAll(context: Context, file: string, read: ReadModule) {
  const urls = read.sites
    .flatMap((site) => site.arguments.flatMap(({ targets }) => targets))
    .flatMap(({ request }) => (request === undefined ? [] : [`./${request}`, request]));
  const requests = [
    ...urls,
    ...read.findings.factories.flatMap(({ fingerprint }) => fingerprint.requests),
    ...importsOf(read).flatMap(({ request }) => (request && fileOfForm(request)) || []),
  ];
  const entries = [...new Set(requests)].map(async (request) => {
    const path = withoutQuery((await context.resolve(request, file).catch(() => null))?.id ?? '');
    return isAbsolute(path) ? [[request, path] as const] : [];
  });
  return Object.fromEntries((await Promise.all(entries)).flat());
}

/**
 * Leaves in the test's copy the functions that have moved into workers, where they never run. V8's
 * coverage would take lines that are missing there for covered.
 */
function keepingFactories(read: ReadModule): ReadModule {
  const { parsed, findings } = read;
  if (findings.factories.length === 0) return read;
  const nodes = walk(parsed.program);
  const hasLines = (node: Node) => isFunction(node) && !soleImport(node);
  const functions = new Set(nodes.filter(hasLines).map(({ range }) => String(range)));
  const inert = new Set(
    parsed.program.body.filter(onlyDefinesFunctions).map(({ range }) => String(range)),
  );

  const keep = (site: CallSite): CallSite => ({
    ...site,
    arguments: site.arguments.map((argument) => {
      const { loc, targets, edits } = argument;
      if (!targets[0]?.worker.factory || !functions.has(String(loc.range))) return argument;
      const [start, end] = loc.range;
      return {
        ...argument,
        edits: [insert(start, '['), insert(end, ', ', 0, '][1]'), ...edits.slice(1)],
      };
    }),
  });
  const removals = findings.removals.filter((range) => !inert.has(String(range)));
  return { ...read, sites: read.sites.map(keep), findings: { ...findings, removals } };
}

const onlyDefinesFunctions = (statement: Node): boolean =>
  isFunction(statement) ||
  (statement.type === 'VariableDeclaration' &&
    statement.declarations.every(({ init }) => init && isFunction(init)));
