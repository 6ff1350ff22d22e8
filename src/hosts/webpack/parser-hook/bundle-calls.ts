// Hooks the calls that were found into webpack's parser.
import type { Expression } from 'estree';
import type { Compilation, Compiler } from 'webpack';
import type { OwnSyntax } from '../../../core/plan/call-rules';
import { JAVASCRIPT_TYPES, NAME } from '../../../core/support/constants';
import { writeCallSites } from '../../../core/transform/call-sites';
import { movedRanges, type CallSite } from '../../../core/transform/edits';
import type { Parser } from '../../common/webpack-like/internals/types';
import { targetOf } from '../../common/webpack-like/read-config';
import { note, ruleParserOptionsOf } from '../internals/modules';
import { aroundParse } from '../internals/parser';
import { isGenerated } from '../launchers/generated-modules';
import { callDependencies, registerCallDependencies, type Rewrite } from './dependencies';
import { findCalls } from './find-calls';
import { preferLeanRuntime } from './lean-runtime';
import { mask, PLACEHOLDER } from './mask';
import { addProblems, gatherNotices } from './problems';
import { addArgument, addRemovals, addRewrite } from './record-findings';

export function bundleCalls(compiler: Compiler): void {
  // webpack must know our classes of dependency before it reads any cached module.
  callDependencies(compiler.webpack);

  compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory }) => {
    registerCallDependencies(compilation);
    preferLeanRuntime(compilation);
    compilation.hooks.finishModules.tapPromise(NAME, () => gatherNotices(compilation));
    for (const type of JAVASCRIPT_TYPES) {
      normalModuleFactory.hooks.parser
        .for(type)
        .tap(NAME, (parser: Parser, { worker }: { worker?: OwnSyntax }) =>
          extendParser(parser, compilation, worker),
        );
    }
  });
}

function extendParser(parser: Parser, compilation: Compilation, ownSyntax: OwnSyntax): void {
  let onPlaceholder: ((node: Expression) => true | undefined) | undefined;
  for (const name of [PLACEHOLDER, PLACEHOLDER.repeat(2)]) {
    parser.hooks.expression.for(name).tap(NAME, (node) => onPlaceholder?.(node));
  }

  aroundParse(parser, (module, text, parse) => {
    // In the whole config, `worker: false` is about webpack's own syntax. A rule means its files.
    const isLeftAlone = isGenerated(module) || ruleParserOptionsOf(module).worker === false;
    const findings = isLeftAlone ? undefined : findCalls(text, module, compilation, ownSyntax);
    if (!findings) return parse();
    if (findings.movesAllFactories) note(module, { movesAllFactories: true });

    const sites = writeCallSites(findings, targetOf(compilation.compiler));
    const moved = movedRanges(sites, findings.removals);
    const argumentAt = new Map(
      sites.flatMap((site) =>
        site.arguments.map((argument) => [argument.loc.range[0], { site, argument }] as const),
      ),
    );
    const rewrites = new Map<CallSite, Rewrite>();
    onPlaceholder = (node) => {
      const { site, argument } = argumentAt.get(node.range![0]) ?? {};
      if (!site || !argument) return undefined;
      if (!rewrites.has(site)) rewrites.set(site, addRewrite(module, compilation, site));
      addArgument(parser, compilation, node, rewrites.get(site)!, argument);
      return true;
    };
    try {
      parse(moved.length > 0 ? mask(text, moved, findings.removals) : undefined);
    } finally {
      onPlaceholder = undefined;
      addRemovals(module, compilation, findings);
      addProblems(module, compilation, findings, moved, ownSyntax);
    }
  });
}
