// The values that object literals, functions and classes define.
import type { Class, Function, Node, ObjectExpression } from 'estree';
import { keyOf, originOf } from '../../syntax/origin';
import { assign } from './assignments';
import type { Flow } from './flow';
import { helperBehaviour } from './known-names';
import { containerOf, entryOf, parameterOf, parametersFrom, Region, Trait } from './regions';

export const isHelper = (name: Node) =>
  name.type === 'Identifier' && helperBehaviour(name.name) !== undefined;

export function evaluateObject(flow: Flow, node: ObjectExpression): Region {
  const object = new Region(Trait.Data);
  for (const part of node.properties) {
    if (part.type === 'SpreadElement') object.field().merge(flow.evaluate(part.argument).field());
    else define(flow, object, flow.keyOf(part), part.value, part.kind);
  }
  // Babel and SWC write a method as { key: 'name', value: function () {} }.
  const [key, method] = node.properties;
  if (
    key?.type === 'Property' &&
    keyOf(key) === 'key' &&
    key.value.type === 'Literal' &&
    method?.type === 'Property'
  ) {
    flow.nameMethod(String(key.value.value), method.value);
  }
  return object;
}

function define(
  flow: Flow,
  object: Region,
  key: string | undefined,
  source: Node,
  kind: string,
): void {
  const value = flow.evaluate(source);
  if (kind === 'get' || kind === 'set') {
    value.slot('this').merge(object);
    entryOf(flow.accessors, key ?? '').merge(value);
    if (kind === 'set') flow.setters.add(key ?? '');
    object.field(key).merge(value.slot('result'));
  } else {
    object.field(key).merge(value);
    if (key !== undefined) flow.nameMethod(key, source);
  }
}

export function evaluateFunction(flow: Flow, node: Node & Function, isConstructor = false): Region {
  const name = 'id' in node ? node.id : undefined;
  if (name && isHelper(name)) return new Region();
  const isArrow = node.type === 'ArrowFunctionExpression';
  const self = isArrow ? flow.frame.self : new Region();
  const isConstructing = isConstructor || /^[A-Z]/.test(name?.name ?? '');

  const region = flow.enter({ node, self, isConstructing }, (callee) => {
    if (!isArrow) callee.slot('this').merge(self);
    if (name) flow.names.declare(name, callee);
    node.params.forEach((param, index) => {
      const given = (param.type === 'RestElement' ? parametersFrom : parameterOf)(callee, index);
      assign(flow, param, given, undefined, true);
    });
    const all = flow.syntax.argumentsOf(node);
    if (all?.references.length)
      flow.names.valueOf(all).merge(containerOf(parametersFrom(callee, 0)));
    if (node.body.type === 'BlockStatement') flow.evaluate(node.body);
    else callee.slot('result').merge(flow.evaluate(node.body, flow.frame.isDiscarded));
  });
  flow.functions.set(node, region);
  return region;
}

export function evaluateClass(flow: Flow, node: Node & Class): Region {
  const instance = new Region(Trait.Data);
  const parent = node.superClass && flow.evaluate(node.superClass);
  const members = node.body.body;
  const isStatic = (member: (typeof members)[number]) =>
    member.type === 'StaticBlock' || member.static;

  // Its body is what `new` runs: the parent's constructor, the fields, and its own constructor.
  const region = flow.enter({ node, self: instance, isConstructing: true }, (callee) => {
    callee.slot('this').merge(instance);
    // A subclass of an array or a map has its methods.
    if (node.superClass && originOf(flow.syntax, node.superClass).root === 'global')
      instance.merge(containerOf());
    else if (parent)
      flow.calls.invoke(
        parent,
        { caller: flow.action, args: [{ region: parametersFrom(callee, 0), isSpread: true }] },
        instance,
      );
    for (const member of members) {
      if (member.type === 'StaticBlock' || isStatic(member) || !member.value) continue;
      if (member.type === 'MethodDefinition' && member.kind === 'constructor')
        callee.merge(evaluateFunction(flow, member.value, true));
      else
        define(
          flow,
          instance,
          flow.keyOf(member),
          member.value,
          'kind' in member ? member.kind : 'init',
        );
    }
  });
  if (node.id) flow.names.declare(node.id, region);

  const outer = flow.frame;
  flow.frame = { ...outer, self: region, isConstructing: true };
  for (const member of members.filter(isStatic)) {
    if (member.type === 'StaticBlock') flow.evaluate(member);
    else if (member.value)
      define(
        flow,
        region,
        flow.keyOf(member),
        member.value,
        'kind' in member ? member.kind : 'init',
      );
  }
  flow.frame = outer;
  return region;
}
