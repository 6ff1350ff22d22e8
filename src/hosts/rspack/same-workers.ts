// Several calls may ask for the same worker from different places: equal factories, or a service
// worker that two layers register. One of them must stand for all. Rspack runs loaders in no fixed
// order, so which one cannot be decided while they run. Each launcher therefore starts its own
// worker at first. Once all are known, the others are generated again, to start the chosen one.
import { promisify } from 'node:util';
import type { Compilation, Compiler } from 'webpack';
import {
  isSamePlan,
  isSameWorker,
  mayHaveOtherPlans,
  type WorkerPlan,
} from '../../core/plan/worker-plan';
import { memoize } from '../../core/support/memoize';
import { moduleAndCompilationOf } from '../common/webpack-like/internals/loaders';
import { pageCompilation } from '../common/webpack-like/lineage';
import { hasPersistentCache } from './config';
import type { Loader } from './requests';

/** One way to build a worker. */
export interface Candidate {
  plan: WorkerPlan;
  /** The portable request of its first module. */
  entry: string;
  layer: string | null;
}

/** What a launcher has asked for, and what it was given to start. */
export interface Choice {
  asked: Candidate;
  given: Candidate;
}

/**
 * For each launcher, by its identifier: its own choice, and those inside the worker that it had
 * built apart. They outlast a compilation, as the launchers do that a rebuild keeps.
 */
const choicesBy = memoize((_compiler: Compiler) => new Map<string, Choice[]>());

/** The choices that each run of a launcher's loader has made. */
const choicesOfRun = memoize((_loader: Loader): Choice[] => []);

/** Gives the launchers that a compilation has, each with its choices. */
function choicesIn({ compiler, modules }: Compilation) {
  const known = choicesBy(compiler);
  return [...(known.size > 0 ? modules : [])].flatMap((launcher) => {
    const choices = known.get(launcher.identifier());
    return choices ? [{ launcher, choices }] : [];
  });
}

/** The page's candidates by their code, the preferred first. It is empty until all are known. */
const rankedIn = memoize((_page: Compilation) => new Map<string, Candidate[]>());

const codeOf = ({ plan }: Candidate): string => plan.factoryIdentity ?? plan.source;

function preferredTo(compilation: Compilation, asked: Candidate): Candidate {
  const ranked = rankedIn(pageCompilation(compilation)).get(codeOf(asked));
  return ranked?.find(({ plan }) => isSameWorker(plan, asked.plan)) ?? asked;
}

/** Gives the worker that the loader's launcher is to start. */
export function choose(loader: Loader, asked: Candidate): Candidate {
  if (!mayHaveOtherPlans(asked.plan)) return asked;
  const given = preferredTo(moduleAndCompilationOf(loader)!.compilation, asked);
  noteChoices(loader, [{ asked, given }]);
  return given;
}

export function noteChoices(loader: Loader, choices: Choice[]): void {
  const { compilation, module } = moduleAndCompilationOf(loader)!;
  // The next process would have the launcher, and not its choices.
  if (hasPersistentCache(compilation.compiler.root)) loader.cacheable(false);
  choicesOfRun(loader).push(...choices);
  choicesBy(compilation.compiler).set(module.identifier(), choicesOfRun(loader));
}

export const choicesOf = (compilation: Compilation): Choice[] =>
  choicesIn(compilation).flatMap(({ choices }) => choices);

/** Whether the same choices would be made now. */
export const stillHold = (compilation: Compilation, choices: Choice[]): boolean =>
  choices.every(({ asked, given }) => isSamePlan(preferredTo(compilation, asked).plan, given.plan));

/** To be called when all of the page's modules have been built. */
export async function settleChoices(page: Compilation): Promise<void> {
  const launchers = choicesIn(page);
  const candidates = launchers.flatMap(({ choices }) => choices.map(({ asked }) => asked));
  const ranked = rankedIn(page);
  for (const candidate of candidates.sort((a, b) => (rankOf(a) < rankOf(b) ? -1 : 1))) {
    if (!ranked.has(codeOf(candidate))) ranked.set(codeOf(candidate), []);
    ranked.get(codeOf(candidate))!.push(candidate);
  }

  const outdated = launchers.filter(({ choices }) => !stillHold(page, choices));
  const rebuild = promisify(page.rebuildModule).bind(page);
  await Promise.all(outdated.map(({ launcher }) => rebuild(launcher)));
}

/** Gives a text to sort by, which is the same on every machine. */
const rankOf = ({ plan }: Candidate): string => `${plan.entryIdentifier} ${plan.uniqueName}`;
