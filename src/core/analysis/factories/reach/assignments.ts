// What an assignment or a declaration lets flow into its target, and what it changes.
import type { MemberExpression, Node } from 'estree';
import { isFunction, isWithin } from '../../syntax/module-syntax';
import { keyOf } from '../../syntax/origin';
import { CHANGES_PLATFORM } from './actions';
import type { Binding } from './names';
import { containerOf, entryOf, parameterOf, Trait, type Region } from './regions';
import type { Walker } from './walker';

export function assign(
  walker: Walker,
  target: Node,
  value: Region,
  source?: Node,
  isDeclaration = false,
): void {
  const inner = (next: Node, part: Region) => assign(walker, next, part, undefined, isDeclaration);
  switch (target.type) {
    case 'ObjectPattern':
      for (const part of target.properties) {
        if (part.type === 'RestElement') inner(part.argument, containerOf(value.field()));
        else inner(part.value, value.field(walker.keyOf(part)));
      }
      return;
    case 'ArrayPattern':
      for (const part of target.elements) if (part) inner(part, value.field());
      return;
    case 'RestElement':
      return inner(target.argument, containerOf(value));
    case 'AssignmentPattern':
      return inner(target.left, value.merge(walker.evaluate(target.right)));
    case 'ChainExpression':
      return inner(target.expression, value);
    case 'Identifier':
      if (isDeclaration) return walker.names.declare(target, value);
      return assignName(walker, target, walker.names.bindingOf(target), value);
    case 'MemberExpression':
      return assignMember(walker, target, value, source);
  }
}

function assignName(
  walker: Walker,
  target: Node,
  binding: Binding | undefined,
  value: Region,
): void {
  walker.use(target, binding);
  if (binding?.global === undefined) binding?.value.merge(value);
  else walker.action.effects |= CHANGES_PLATFORM;
  const variable = target.type === 'Identifier' ? walker.names.variableOf(target) : undefined;
  const { node } = walker.frame;
  // Code that reads a variable gets every statement that declares it anyway.
  const isDeclaredHere = () =>
    !isFunction(node) && variable!.identifiers.some((name) => isWithin(node, name));
  const isOwnLocal =
    variable &&
    (variable.scope === walker.syntax.topScope ? isDeclaredHere() : walker.isOwn(variable));
  if (binding?.cell && !isOwnLocal) walker.facts.write(walker.action, binding.cell);
}

function assignMember(
  walker: Walker,
  target: MemberExpression,
  value: Region,
  source?: Node,
): void {
  const binding = walker.names.bindingOf(target);
  if (binding) return assignName(walker, target, binding, value);
  const object = walker.valueOf(target.object);
  const field = walker.member(target, object.region);
  const key = keyOf(target);
  if (key !== undefined && source && isFunction(source)) walker.nameMethod(key, source);
  if (!object.region.has(Trait.Outside)) field.merge(value);
  if (key !== undefined && walker.setterNames.has(key))
    parameterOf(entryOf(walker.accessors, key), 0).merge(value);
  walker.change(target.object, object);
}
