// Workers that start each other cannot be built, since each holds the name of the next one's file.
import type { Compilation, Module, WebpackError } from 'webpack';
import { describeRing } from '../../../core/plan/rings';
import { isSameSource, type WorkerPlan } from '../../../core/plan/worker-plan';
import { enclosingWorkers, pageCompilation } from '../../common/webpack-like/lineage';
import { importTrailOf } from '../internals/import-trails';
import { stateOf } from '../state';
import { isGenerated } from './generated-modules';

export interface Ring {
  /** The sources of its workers. */
  sources: Set<string>;
  error: WebpackError;
}

/** Gives the error if a launcher closes a ring. Rings that have a worker in common share one. */
export function findRingError(
  compilation: Compilation,
  launcher: Module,
  plan: WorkerPlan,
): WebpackError | undefined {
  const enclosing = enclosingWorkers(compilation.compiler);
  const start = enclosing.findIndex((other) => isSameSource(plan, other));
  if (start < 0) return undefined;

  const members = enclosing.slice(start);
  const { rings } = stateOf(pageCompilation(compilation));
  let ring = rings.find(({ sources }) => members.some(({ source }) => sources.has(source)));
  if (!ring) {
    ring = { sources: new Set(), error: ringError(compilation, launcher, members) };
    rings.push(ring);
  }
  for (const { source } of members) ring.sources.add(source);
  return ring.error;
}

function ringError(compilation: Compilation, launcher: Module, members: WorkerPlan[]) {
  const { requestShortener, compiler } = compilation;
  const trail = importTrailOf(compilation, launcher);
  const nameOf = (module: Module) => requestShortener.shorten(module.nameForCondition());
  const files = trail.flatMap(({ importer }) => (isGenerated(importer) ? [] : nameOf(importer)));
  const [entry, ...imported] = files.reverse();
  const steps = [...imported.map((file) => `imports ${file}`), `starts ${members[0]!.label}`];

  const where = `It closes where ${entry} ${steps.join(', which ')}. `;
  const error = new compiler.webpack.WebpackError(
    `${describeRing(members, where)} Break the ring there, or set \`share: true\` to build them together.`,
  );
  return Object.assign(error, { module: trail[0]?.importer, loc: trail[0]?.dependency?.loc });
}
