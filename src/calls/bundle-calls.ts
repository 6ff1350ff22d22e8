// Hooks the calls that were found into webpack's parser.
import type { Expression } from 'estree';
import type { Compilation, Compiler } from 'webpack';
import { JAVASCRIPT_TYPES, NAME } from '../support/constants';
import { isGenerated } from '../loader/generated-module';
import type { WorkerPluginOptions } from '../options/plugin-options';
import type { Parser } from '../webpack/types';
import { callDependencies, registerCallDependencies, type Rewrite } from './dependencies';
import type * as finder from './find-calls';
import type { Argument, CallSite } from '../analysis/findings';
import { mask, PLACEHOLDER } from './mask';
import { addArgument, addRemovalsAndWarnings, addRewrite } from './record-findings';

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
      addRemovalsAndWarnings(state.module, compilation, findings, hidden);
    }
  };
}

const startsAt = (node: Expression) => (argument: Argument) => argument.range[0] === node.range![0];
