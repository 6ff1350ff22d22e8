// The warnings about a factory that does move. They follow the few rules in docs/factories.md and
// no others, so that a user can predict them. What else may differ, the comparison shows at run
// time.
import type { Node } from 'estree';
import { isFunction } from '../syntax/module-syntax';
import { keyOf, originOf, originOfVariable, throughConstants } from '../syntax/origin';
import { requestsIn } from './bare-imports';
import { readsNothing, soleImport } from './factories';
import type { Needs } from './needs';
import { findReassignments, type Obstacle } from './obstacles';
import { Effect } from './reach/actions';
import type { TopLevel } from './top-level';
import type { Unit } from './units';

const SILENCE = 'If that is as intended, put /* webpackIgnore: true */ before this statement.';

export function findDoubts(topLevel: TopLevel, factory: Node, needs: Needs): Obstacle[] {
  const { syntax } = topLevel;
  const theFactory = `the factory on line ${syntax.locate(factory).start.line}`;
  const doubts: Obstacle[] = findReassignments(topLevel, needs);
  const doubt = (node: Node, text: string) => doubts.push({ node, message: `${text} ${SILENCE}` });

  if (isChosenAtRunTime(topLevel, factory)) {
    doubt(
      factory,
      'This factory is chosen at run time, and the worker chooses again for itself, perhaps ' +
        'another. Write one call for each factory, or pass the choice in `args`.',
    );
  }
  for (const { node } of importCallsLeftBehind(topLevel, needs)) {
    doubt(
      node,
      `This call into an import may change what ${theFactory} reads, but it runs on the page ` +
        'alone. Make the call in the factory too, or pass the value in `args`.',
    );
  }
  for (const { node } of writesLeftBehind(topLevel, factory, needs)) {
    doubt(
      node,
      `This statement may change what ${theFactory} reads, but it involves the page or an ` +
        'import, so it runs on the page alone. Do the set-up in the factory or in a statement of ' +
        'its own, or pass the value in `args`.',
    );
  }

  for (const unit of needs.units) {
    const effects = topLevel.registrations.has(unit) ? 0 : topLevel.reach.effectsOf(unit.node);
    if (effects & Effect.Spawns) {
      doubt(
        unit.node,
        `This remote is used by ${theFactory}, which would start a second worker for it. Pass ` +
          'the remote in `args`.',
      );
    } else if (
      effects & Effect.ActsOnPlatform ||
      (effects & Effect.Logs && needs.setUp.has(unit))
    ) {
      doubt(
        unit.node,
        `This runs again in the worker of ${theFactory}, and so has its effect twice. Move it ` +
          'into the factory, or pass its value in `args`.',
      );
    }
  }
  return doubts;
}

/** These are only notices, since the worker may well do without what they name. */
export function findSlightDoubts(topLevel: TopLevel, factory: Node, needs: Needs): Obstacle[] {
  const theFactory = `the factory on line ${topLevel.syntax.locate(factory).start.line}`;
  const ofImports = bareImportsLeftBehind(topLevel, factory, needs).map(({ unit, request }) => ({
    node: unit.node,
    message:
      `This import stays on the page, so ${theFactory} runs without it. If it needs it, put ` +
      `\`await import('${request}')\` in the factory. ${SILENCE}`,
  }));
  const ofCallbacks = writesLeftBehind(topLevel, factory, needs, true).map(({ node }) => ({
    node,
    message:
      `A callback here changes what ${theFactory} reads, but it runs on the page alone. Do the ` +
      `set-up in the factory, or pass the value in \`args\`. ${SILENCE}`,
  }));
  return [...ofImports, ...ofCallbacks];
}

/** A factory that only names a module is no code of this file's, and that has its own imports. */
function bareImportsLeftBehind({ syntax, bareImports }: TopLevel, factory: Node, { units }: Needs) {
  const isImported = originOf(syntax, factory).root === 'module';
  if (isImported || soleImport(throughConstants(syntax, factory))) return [];
  const ownRequests = requestsIn(syntax, throughConstants(syntax, factory));
  return bareImports.filter(
    ({ unit, request }) => !units.has(unit) && !ownRequests.includes(request),
  );
}

function isChosenAtRunTime({ syntax }: TopLevel, factory: Node): boolean {
  const node = throughConstants(syntax, factory);
  if (isFunction(node)) return false;
  return (
    /^(Conditional|Logical)Expression$/.test(node.type) ||
    (node.type === 'MemberExpression' && keyOf(node) === undefined)
  );
}

/** The calls into an import that the factory uses, or whose arguments it reads. */
function importCallsLeftBehind(topLevel: TopLevel, { variables, units }: Needs): Unit[] {
  const requests = new Set(
    [...variables.keys()].map((variable) => originOfVariable(topLevel.syntax, variable)?.request),
  );
  return topLevel.importCalls
    .filter(
      ({ request, given }) => requests.has(request) || given.some((each) => variables.has(each)),
    )
    .map(({ unit }) => unit)
    .filter((unit) => !units.has(unit));
}

/** The statements that plainly change what the factory reads, and must stay on the page. */
function writesLeftBehind(
  topLevel: TopLevel,
  factory: Node,
  { units }: Needs,
  runsCallbacks = false,
): Unit[] {
  if (units.size === 0 && readsNothing(topLevel.syntax, factory)) return [];
  const writers: Unit[] = [];
  const read = topLevel.reach.follow((piece) => writers.push(topLevel.unitAround(piece)), {
    isCertainOnly: true,
    runsCallbacks,
    passedOver: topLevel.fillers,
  });
  read(factory);
  for (const { node } of units) read(node);
  return writers.filter((unit) => !units.has(unit));
}
