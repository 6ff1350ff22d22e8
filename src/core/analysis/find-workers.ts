// The analysis as a whole: a module's syntax in, findings out.
import type { Comment, Program } from 'estree';
import type * as factoryCalls from './factories/factory-calls';
import { noFindings, type Findings, type Rules } from './findings';
import { namesOurRuntime, RPC_REQUEST } from './may-start-workers';
import { skim } from './skim';
import { ModuleSyntax } from './syntax/module-syntax';
import { findWebworkifyCalls } from './workers/webworkify-calls';
import { findWorkerCalls } from './workers/worker-calls';

export function findWorkers(
  text: string,
  program: Program,
  comments: Comment[],
  rules: Rules,
): Findings {
  const bodyStart =
    program.body.find((statement) => !('directive' in statement && statement.directive))
      ?.range![0] ?? 0;
  const findings = noFindings(bodyStart, text.length);
  const syntax = namesOurRuntime(text, rules)
    ? new ModuleSyntax(text, program, comments)
    : skim(text, program, comments, rules);
  const context = { ...rules, syntax, findings };
  findWorkerCalls(context);
  findWebworkifyCalls(context);
  if (text.includes(RPC_REQUEST)) {
    // It is half of the analysis, and many projects have no factory.
    (require('./factories/factory-calls') as typeof factoryCalls).findFactories(context);
  }
  if (rules.isLenient) findings.notices.push(...findings.warnings.splice(0));
  return findings;
}
