// The ways in which a factory that does move may still give another answer than it would on the
// same thread.
import type { Node } from 'estree';
import { isFunction } from '../syntax/module-syntax';
import { keyOf, originOf, throughConstants } from '../syntax/origin';
import type { Needs } from './needs';
import { findReassignments, type Obstacle } from './obstacles';
import { HELPER_REQUEST } from './reach/known-names';
import { Effect } from './reach/regions';
import type { TopLevel } from './top-level';
import type { Unit } from './units';

const SILENCE = 'If that is as intended, put /* webpackIgnore: true */ before this statement.';

export function findDoubts(topLevel: TopLevel, factory: Node, needs: Needs): Obstacle[] {
  const { syntax, reach } = topLevel;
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
  for (const { node } of needs.leftBehind) {
    doubt(
      node,
      `This statement may change what ${theFactory} reads, but it involves the page or an ` +
        'import, so it runs on the page alone. Do the set-up in the factory or in a statement of ' +
        'its own, or pass the value in `args`.',
    );
  }

  const addsImports = [...needs.units].some(
    (unit) => !needs.direct.has(unit) && isForeignImport(topLevel, unit),
  );
  for (const unit of needs.units) {
    const effects = reach.effectsOf(unit.node);
    const isRepeated = needs.setUp.has(unit)
      ? effects & Effect.Logs || (effects & Effect.UsesImport && addsImports)
      : 0;
    if (effects & Effect.Spawns) {
      doubt(
        unit.node,
        `This remote is used by ${theFactory}, which would start a second worker for it. Pass ` +
          'the remote in `args`.',
      );
    } else if (effects & (Effect.OnPlatform | Effect.ReadsPage) || isRepeated) {
      doubt(
        unit.node,
        `This runs again in the worker of ${theFactory}, where it may repeat an effect or give ` +
          'another value. Move it into the factory, or pass its value in `args`.',
      );
    }
  }
  return doubts;
}

function isChosenAtRunTime({ syntax }: TopLevel, factory: Node): boolean {
  const node = throughConstants(syntax, factory);
  if (isFunction(node)) return false;
  return (
    /^(Conditional|Logical)Expression$/.test(node.type) ||
    (node.type === 'MemberExpression' && keyOf(node) === undefined)
  );
}

function isForeignImport({ syntax }: TopLevel, { node }: Unit): boolean {
  const required =
    node.type === 'VariableDeclarator' && node.init
      ? originOf(syntax, node.init).request
      : undefined;
  const request = node.type === 'ImportDeclaration' ? String(node.source.value) : required;
  return request !== undefined && !HELPER_REQUEST.test(request);
}
