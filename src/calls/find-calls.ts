import type { Compilation, NormalModule } from 'webpack';
import type { WorkerPluginOptions } from '../options/plugin-options';
import { dependOnSettings, dependOnValue } from '../options/settings';
import { readSyntax } from '../analysis/syntax/module-syntax';
import { matches } from '../options/condition';
import { findFactories } from '../analysis/factories/factory-calls';
import type { Context, Findings } from '../analysis/findings';
import { findWebworkifyCall } from '../analysis/calls/webworkify-calls';
import { findWorkerCall } from '../analysis/calls/worker-calls';

export function findCalls(
  text: string,
  module: NormalModule,
  compilation: Compilation,
  options: WorkerPluginOptions,
): Findings | undefined {
  dependOnSettings(module, compilation);
  const path = module.nameForCondition() ?? '';
  if (options.exclude && matches(options.exclude, path)) return undefined;

  return readSyntax(compilation.compiler.webpack, module, text, (syntax) => {
    const context: Context = {
      syntax,
      module,
      compilation,
      options,
      defines: (name) => definedString(name, module, compilation),
      isDependency: /[\\/]node_modules[\\/]/.test(path),
      findings: { sites: [], warnings: [], removals: [] },
    };
    for (const call of syntax.calls) {
      findWorkerCall(context, call);
      findWebworkifyCall(context, call);
    }
    findFactories(context);
    return context.findings;
  });
}

/** DefinePlugin files the code of each definition as that definition's version. */
function definedString(name: string, module: NormalModule, compilation: Compilation): string | undefined {
  const key = `webpack/DefinePlugin ${name}`;
  const code = compilation.valueCacheVersions.get(key);
  dependOnValue(module, compilation, key);
  return typeof code === 'string' ? /^(["'`])([^"'`\\$]*)\1$/.exec(code)?.[2] : undefined;
}
