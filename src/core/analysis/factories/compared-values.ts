// The variables whose values a development run compares between the page and the worker.
import type { Variable } from 'eslint-scope';
import { isFunction } from '../syntax/module-syntax';
import { originOfVariable } from '../syntax/origin';
import type { Needs } from './needs';
import { Effect } from './reach/actions';
import { isLoop, type TopLevel } from './top-level';
import { isTemporary } from './units';

/** Gives those that the worker keeps. The page compares the ones among them that it keeps too. */
export function comparableVariables(topLevel: TopLevel, { variables }: Needs): Variable[] {
  const { syntax, lazyVariables } = topLevel;
  return [...variables.keys()].filter((variable) => {
    const [definition] = variable.defs;
    if (definition?.type !== 'Variable' || lazyVariables.has(variable)) return false;
    const { init } = definition.node;
    const unit = topLevel.unitAround(definition.node);
    const isImported = originOfVariable(syntax, variable)?.root === 'module';
    const isRemote = topLevel.reach.effectsOf(unit.node) & Effect.Spawns;
    return (
      !isTemporary(variable) &&
      !isImported &&
      !isRemote &&
      !isLoop(unit) &&
      !(init && isFunction(init))
    );
  });
}
