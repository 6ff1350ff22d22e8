// The work of calls-loader.ts on a module that may start workers.
import { findWorkers } from '../../core/analysis/find-workers';
import type { Findings, Rules } from '../../core/analysis/findings';
import { callSettings } from '../../core/plan/call-rules';
import type { CallTarget } from '../../core/transform/edits';
import { literal } from '../../core/codegen/quote';
import { factoryKey } from '../../core/plan/portable-names';
import { isDevelopment } from '../common/webpack-like/read-config';
import { editCalls, ownCalls } from '../../core/transform/calls';
import type * as factories from '../../core/transform/factories';
import { replaceAll, withMap, type MappedText } from '../../core/transform/mapped-text';
import { isEsModule, parseModule, withScopes, type ParsedModule } from '../../core/transform/parse';
import { surroundingsOf } from '../webpack/internals/modules';
import type { SourceMap } from '../common/webpack-like/internals/types';
import { noteUnreadable } from './diagnostics';
import { entryMarkOf } from './entries';
import { createReporter } from './reporter';
import { requestOf, toLocal, type Loader } from './requests';
import { resolveSites } from './resolve-sites';

interface Analysed {
  code: MappedText;
  parsed: ParsedModule;
  findings: Findings;
}

/** Gives the module's new code, or nothing if it stays as it is. */
export async function rewriteModule(
  loader: Loader,
  text: string,
  map: SourceMap,
  rules: Rules,
): Promise<MappedText | undefined> {
  const code = withMap(text, map, loader.resourcePath);
  const parsed = tryToParse(loader, code.text);
  if (!parsed) return undefined;
  const whole = analyse(code, parsed, rules);
  const factory = entryMarkOf(loader)?.factory;
  if (factory === undefined) return editModule(loader, whole);

  const cut = cutToFactory(loader, whole, factory);
  const own = analyse(cut.code, parseModule(cut.code.text), {
    ...rules,
    factoryPlaces: cut.factoryPlaces,
  });
  return (await editModule(loader, own)) ?? own.code;
}

function tryToParse(loader: Loader, text: string): ParsedModule | undefined {
  try {
    return parseModule(text);
  } catch (error) {
    noteUnreadable(loader, (error as Error).message);
    return undefined;
  }
}

function analyse(code: MappedText, parsed: ParsedModule, rules: Rules): Analysed {
  return { code, parsed, findings: findWorkers(code.text, parsed.program, parsed.comments, rules) };
}

function cutToFactory(loader: Loader, { code, parsed, findings }: Analysed, key: string) {
  const { module, compilation } = surroundingsOf(loader)!;
  const wanted = findings.factories.find(({ fingerprint }) => factoryKey(fingerprint) === key);
  if (!wanted) {
    throw new Error('The loaders of this file gave the worker other code than they gave the page.');
  }
  const options = {
    reportsValues: isDevelopment(compilation.compiler),
    isCommonJs: module.type === 'javascript/dynamic',
  };
  const { cutToFactories } = require('../../core/transform/factories') as typeof factories;
  return cutToFactories(code, withScopes(parsed), [wanted.place], options)[0]!;
}

async function editModule(loader: Loader, { code, parsed, findings }: Analysed) {
  const { module, compilation } = surroundingsOf(loader)!;
  const settings = { ...callSettings(compilation.compiler), isLibrary: false };
  const { sites, warnings, notices } = ownCalls(findings, settings);
  const report = createReporter(loader, code);
  for (const warning of warnings) report.warning(warning);
  for (const notice of notices) await report.notice(notice);

  const resolved = await resolveSites(loader, sites);
  const usesImport = module.type === 'javascript/esm' || isEsModule(parsed);
  const importedAs = new Map<string, string>();

  function launcherOf(target: CallTarget): string {
    const order = resolved.orders.get(target)!;
    const request = { ...order.request, esModule: usesImport };
    const launcher = literal(toLocal(loader, requestOf({ ...order, request }, target.label)));
    if (!usesImport) return `require(${launcher})`;
    if (!importedAs.has(launcher)) importedAs.set(launcher, `__launcher_${importedAs.size}__`);
    return importedAs.get(launcher)!;
  }

  const edits = editCalls(resolved.sites, findings, {
    launcherOf,
    refuse(problem) {
      report.error(problem);
      return 'null';
    },
  });
  if (edits.length === 0) return undefined;

  const imports = [...importedAs].map(([launcher, name]) => `import ${name} from ${launcher};`);
  const { bodyStart } = findings;
  return replaceAll(code, [{ range: [bodyStart, bodyStart], text: imports.join('') }, ...edits]);
}
