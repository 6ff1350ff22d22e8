// `performance.unusedConfig` looks at one compilation at a time, and keeps its findings only as the
// text of a hint. If that text changes, the page's hint stays as webpack wrote it.
import type { Compilation } from 'webpack';
import type { Diagnostic } from '../../common/webpack-like/internals/messages';

/** The parts of the config that a compilation has not used, by the name of the hint. */
export type UnusedConfig = Map<string, string[]>;

/** `performance.hints` says which of these lists a hint goes to. */
const LISTS = ['errors', 'warnings', 'hints'] as const;

const isHint = (problem: Diagnostic): problem is Error =>
  /^Unused(Aliases|Defines|Externals|Federation|Rule)Warning$/.test((problem as Error).name);

const itemsOf = ({ message }: Error) =>
  /^The following [^:]*: (.*)\.$/m.exec(message)?.[1]?.split(', ');

/** Takes the hints out of a worker's compilation, where they mean nothing by themselves. */
export function takeUnusedConfig(compilation: Compilation): UnusedConfig {
  const unused: UnusedConfig = new Map();
  for (const list of LISTS) {
    const problems = (compilation[list] ?? []) as Diagnostic[];
    for (const hint of problems.filter(isHint)) {
      unused.set(hint.name, itemsOf(hint) ?? []);
      problems.splice(problems.indexOf(hint), 1);
    }
  }
  return unused;
}

/** Leaves in the page's hints only what a worker has not used either. */
export function narrowUnusedConfig(compilation: Compilation, inWorker: UnusedConfig): void {
  for (const list of LISTS) {
    const problems = (compilation[list] ?? []) as Diagnostic[];
    // Workers take no part in federation.
    for (const hint of problems.filter(isHint).filter(({ name }) => !name.includes('Federation'))) {
      const items = itemsOf(hint)?.filter((item) => inWorker.get(hint.name)?.includes(item));
      if (!items) continue;
      const Hint = hint.constructor as new (items: string[]) => Error;
      problems.splice(problems.indexOf(hint), 1, ...(items.length > 0 ? [new Hint(items)] : []));
    }
  }
}
