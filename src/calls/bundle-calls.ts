// Hooks the calls that were found into webpack's parser.
import type { Expression } from 'estree';
import type { Compilation, Compiler, NormalModule } from 'webpack';
import { JAVASCRIPT_TYPES, NAME } from '../constants';
import { isGenerated } from '../loader/generated-module';
import type { WorkerPluginOptions } from '../options';
import { blank, contains } from '../syntax/text';
import type { Parser, Range } from '../webpack-types';
import { callDependencies, registerCallDependencies, type Rewrite } from './dependencies';
import type * as finder from './find-calls';
import type { Argument, CallSite, Findings } from './findings';
import { toWebpackError } from './problems';

/**
 * webpack's parser has no hook for a call on a local object, and would bundle what is inside an argument of ours. So
 * it gets the text with each such argument blanked down to this one-letter name. Its hook for the name then tells us
 * that the call is reachable, and which exports need it. Code is generated from the true text, at the same offsets.
 */
const PLACEHOLDER = '\u02ad';

/** Spares nearly every module a second parse. */
const MAY_HAVE_CALLS =
  /\b(Shared|service)?Worker\b|Worklet\b|worker_threads|web-worker|webworkify|worker-webpack-plugin\/rpc/;

/** It brings most of this package with it, which a build from a warm cache never needs. */
const loadFinder = () => require('./find-calls') as typeof finder;

export function bundleCalls(compiler: Compiler, options: WorkerPluginOptions): void {
  // Before any cached module is read.
  callDependencies(compiler.webpack);

  compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory }) => {
    registerCallDependencies(compilation, normalModuleFactory);
    for (const type of JAVASCRIPT_TYPES) {
      normalModuleFactory.hooks.parser.for(type).tap(NAME, (parser: Parser, parserOptions: { worker?: unknown }) => {
        if (parserOptions.worker !== false) extendParser(parser, compilation, options);
      });
    }
  });
}

function extendParser(parser: Parser, compilation: Compilation, options: WorkerPluginOptions): void {
  let onPlaceholder: ((node: Expression) => true | undefined) | undefined;
  for (const name of [PLACEHOLDER, PLACEHOLDER.repeat(2)]) {
    parser.hooks.expression.for(name).tap(NAME, (node) => onPlaceholder?.(node));
  }

  const parse = parser.parse.bind(parser);
  parser.parse = (source, state) => {
    // A loader may have passed a syntax tree along with its text.
    const text = String(typeof source === 'string' ? source : (state.source ?? ''));
    const findings =
      !isGenerated(state.module) &&
      MAY_HAVE_CALLS.test(text) &&
      loadFinder().findCalls(text, state.module, compilation, options);
    if (!findings) return parse(source, state);

    const { hidden, masked } = mask(text, findings);
    const rewrites = new Map<CallSite, Rewrite>();
    onPlaceholder = (node) => {
      const site = findings.sites.find((candidate) => candidate.arguments.some(startsAt(node)));
      if (!site) return undefined;
      if (!rewrites.has(site)) rewrites.set(site, addRewrite(state.module, compilation, site));
      addArgument(parser, compilation, node, rewrites.get(site)!, site.arguments.find(startsAt(node))!);
      return true;
    };
    try {
      return parse(hidden.length > 0 ? masked : source, state);
    } finally {
      onPlaceholder = undefined;
      report(state.module, compilation, findings, hidden);
    }
  };
}

const startsAt = (node: Expression) => (argument: Argument) => argument.range[0] === node.range![0];

/** The placeholder, drawn out to the argument's length, because webpack cuts a dead branch by its range. */
function placeholderFor(argument: string): string {
  if (argument.length < 3) return PLACEHOLDER.repeat(argument.length);
  return `${PLACEHOLDER}${blank(argument.slice(1, -1)).replace(' ', '(')})`;
}

function mask(text: string, { sites, removals }: Findings): { hidden: Range[]; masked: string } {
  const parts = [
    ...sites.flatMap((site) =>
      site.arguments.map(({ range }) => ({ range, code: placeholderFor(text.slice(...range)) })),
    ),
    ...removals.map((range) => ({ range, code: `;${blank(text.slice(...range)).slice(1)}` })),
  ].sort((a, b) => a.range[0] - b.range[0]);

  const hidden: Range[] = [];
  let masked = '';
  for (const { range, code } of parts) {
    // One that lies within another is hidden already.
    if (range[0] < masked.length) continue;
    masked += text.slice(masked.length, range[0]) + code;
    hidden.push(range);
  }
  return { hidden, masked: masked + text.slice(masked.length) };
}

function addRewrite(module: NormalModule, compilation: Compilation, { edits, optional }: CallSite): Rewrite {
  const { RewriteDependency } = callDependencies(compilation.compiler.webpack);
  const rewrite: Rewrite = { arguments: [], edits, optional };
  module.addDependency(new RewriteDependency(rewrite));
  return rewrite;
}

function addArgument(
  parser: Parser,
  compilation: Compilation,
  node: Expression,
  rewrite: Rewrite,
  argument: Argument,
): void {
  const { module } = parser.state;
  const { webpack } = compilation.compiler;
  const { range, parts, error, loc } = argument;
  for (const name of argument.reads) parser.callHooksForName(parser.hooks.expression, name, node);

  if (error) {
    module.addError(toWebpackError(error, module, compilation));
    module.addPresentationalDependency(new webpack.dependencies.ConstDependency('null', range));
    return;
  }
  const targets = argument.targets.map(({ request, label }) => {
    const { TargetDependency } = callDependencies(webpack);
    const target = new TargetDependency(request, { label, mayBeMissing: rewrite.optional });
    target.loc = loc;
    whenUsageIsKnown(parser, compilation, (usedBy) => (target.data.usedBy = usedBy));
    module.addDependency(target);
    return target;
  });
  rewrite.arguments.push({ range, parts, targets });
}

type UsageCallback = (usedBy: boolean | Set<string> | undefined) => void;
type InnerGraph = {
  onUsage(state: Parser['state'], callback: UsageCallback): void;
  getInnerGraphUtils?(compilation: Compilation): InnerGraph;
};

function whenUsageIsKnown(parser: Parser, compilation: Compilation, callback: UsageCallback): void {
  const innerGraph = compilation.compiler.webpack.optimize.InnerGraph as unknown as InnerGraph;
  // Newer releases keep one for each compilation.
  (innerGraph.getInnerGraphUtils?.(compilation) ?? innerGraph).onUsage(parser.state, callback);
}

function report(module: NormalModule, compilation: Compilation, findings: Findings, hidden: Range[]): void {
  const { ConstDependency } = compilation.compiler.webpack.dependencies;
  for (const range of findings.removals) module.addPresentationalDependency(new ConstDependency(';', range));
  // A call inside moved code is told of by the worker that it moves to.
  for (const warning of findings.warnings) {
    if (!hidden.some((range) => contains(range, warning.loc.range)))
      module.addWarning(toWebpackError(warning, module, compilation));
  }
}
