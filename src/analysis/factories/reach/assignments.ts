// What an assignment or a declaration lets flow into its target, and what it changes.
import type { MemberExpression, Node } from 'estree';
import { isFunction, isWithin } from '../../syntax/module-syntax';
import { keyOf } from '../../syntax/origin';
import type { Flow } from './flow';
import type { Binding } from './names';
import { containerOf, Effect, entryOf, parameterOf, Trait, type Region } from './regions';

export function assign(
  flow: Flow,
  target: Node,
  value: Region,
  source?: Node,
  isDeclaration = false,
): void {
  const inner = (next: Node, part: Region) => assign(flow, next, part, undefined, isDeclaration);
  switch (target.type) {
    case 'ObjectPattern':
      for (const part of target.properties) {
        if (part.type === 'RestElement') inner(part.argument, containerOf(value.field()));
        else inner(part.value, value.field(flow.keyOf(part)));
      }
      return;
    case 'ArrayPattern':
      for (const part of target.elements) if (part) inner(part, value.field());
      return;
    case 'RestElement':
      return inner(target.argument, containerOf(value));
    case 'AssignmentPattern':
      return inner(target.left, value.merge(flow.evaluate(target.right)));
    case 'ChainExpression':
      return inner(target.expression, value);
    case 'Identifier':
      if (isDeclaration) return flow.names.declare(target, value);
      return assignName(flow, target, flow.names.bindingOf(target), value);
    case 'MemberExpression':
      return assignMember(flow, target, value, source);
  }
}

function assignName(flow: Flow, target: Node, binding: Binding | undefined, value: Region): void {
  flow.use(target, binding);
  if (binding?.global === undefined) binding?.value.merge(value);
  else flow.action.effects |= Effect.OnPlatform;
  const variable = target.type === 'Identifier' ? flow.names.variableOf(target) : undefined;
  const { node } = flow.frame;
  // Code that reads a variable gets every statement that declares it anyway.
  const isDeclaredHere = () =>
    !isFunction(node) && variable!.identifiers.some((name) => isWithin(node, name));
  const isOwnLocal =
    variable && (variable.scope === flow.syntax.topScope ? isDeclaredHere() : flow.isOwn(variable));
  if (binding?.cell && !isOwnLocal) flow.facts.writes.push([flow.action, binding.cell]);
}

function assignMember(flow: Flow, target: MemberExpression, value: Region, source?: Node): void {
  const binding = flow.names.bindingOf(target);
  if (binding) return assignName(flow, target, binding, value);
  const object = flow.valueOf(target.object);
  const field = flow.member(target, object.region);
  const key = keyOf(target);
  if (key !== undefined && source && isFunction(source)) flow.nameMethod(key, source);
  if (!object.region.has(Trait.Outside)) field.merge(value);
  if (key !== undefined && flow.setters.has(key))
    parameterOf(entryOf(flow.accessors, key), 0).merge(value);
  flow.change(target.object, object);
}
