// The values that object literals, functions and classes define.
import type { Class, Function, Node, ObjectExpression, Property } from 'estree';
import { ownHelperName } from '../../syntax/helpers';
import { keyOf, originOf } from '../../syntax/origin';
import { assign } from './assignments';
import { isForClasses } from './helper-calls';
import { HELPERS } from './known-names';
import { containerOf, entryOf, parameterOf, parametersFrom, Region, Trait } from './regions';
import type { Walker } from './walker';

/** Whether a name is that of a helper whose behaviour is known, so that its body is not walked. */
export function isHelper(name: Node): boolean {
  const helper = name.type === 'Identifier' ? ownHelperName(name.name) : undefined;
  return helper !== undefined && (HELPERS.has(helper) || isForClasses(helper));
}

export function evaluateObject(walker: Walker, node: ObjectExpression): Region {
  const object = new Region(Trait.Data);
  for (const part of node.properties) {
    if (part.type === 'SpreadElement') object.field().merge(walker.evaluate(part.argument).field());
    else define(walker, object, walker.keyOf(part), part.value, part.kind);
  }
  return object;
}

/**
 * Babel and SWC write a class as `_createClass(Class, members, staticMembers)`, where each member
 * is an object such as `{ key: 'name', value: function () {} }`.
 */
export function evaluateMembers(walker: Walker, [subject, ...lists]: Node[]): Region {
  const Class = walker.valueOf(subject!);
  walker.change(subject!, Class);
  lists.forEach((list, index) => {
    const isStatic = index > 0;
    for (const member of list.type === 'ArrayExpression' ? list.elements : []) {
      const [name, ...parts] =
        member?.type === 'ObjectExpression' ? (member.properties as Property[]) : [];
      const key = name && walker.keyOf({ key: name.value, computed: true });
      for (const part of parts) {
        // Other helpers make one region of an instance's fields, and that must not take in all its
        // methods. A call finds those by their names.
        const isMethod = keyOf(part) === 'value' && key !== undefined;
        const instance = isMethod ? new Region() : Class.region.slot('this');
        define(walker, isStatic ? Class.region : instance, key, part.value, keyOf(part)!);
      }
    }
  });
  return Class.region;
}

function define(
  walker: Walker,
  object: Region,
  key: string | undefined,
  source: Node,
  kind: string,
): void {
  const value = walker.evaluate(source);
  if (kind === 'get' || kind === 'set') {
    value.slot('this').merge(object);
    entryOf(walker.accessors, key ?? '').merge(value);
    if (kind === 'set') walker.setterNames.add(key ?? '');
    object.field(key).merge(value.slot('result'));
  } else {
    object.field(key).merge(value);
    if (key !== undefined) walker.nameMethod(key, source);
  }
}

export function evaluateFunction(
  walker: Walker,
  node: Node & Function,
  isConstructor = false,
): Region {
  const name = 'id' in node ? node.id : undefined;
  if (name && isHelper(name)) return new Region();
  const isArrow = node.type === 'ArrowFunctionExpression';
  const self = isArrow ? walker.frame.self : new Region();
  const isConstructing = isConstructor || /^[A-Z]/.test(name?.name ?? '');

  const region = walker.enter({ node, self, isConstructing }, (callee) => {
    if (!isArrow) callee.slot('this').merge(self);
    if (name) walker.names.declare(name, callee);
    node.params.forEach((param, index) => {
      const given = (param.type === 'RestElement' ? parametersFrom : parameterOf)(callee, index);
      assign(walker, param, given, undefined, true);
    });
    const all = walker.syntax.argumentsOf(node);
    if (all?.references.length)
      walker.names.valueOf(all).merge(containerOf(parametersFrom(callee, 0)));
    if (node.body.type === 'BlockStatement') walker.evaluate(node.body);
    else callee.slot('result').merge(walker.evaluate(node.body, walker.frame.whenDropped));
  });
  walker.functions.set(node, region);
  return region;
}

export function evaluateClass(walker: Walker, node: Node & Class): Region {
  const instance = new Region(Trait.Data);
  const parent = node.superClass && walker.evaluate(node.superClass);
  const members = node.body.body;
  const isStatic = (member: (typeof members)[number]) =>
    member.type === 'StaticBlock' || member.static;

  // The body of a class is what `new` runs: the parent's constructor, the fields, and its own
  // constructor.
  const region = walker.enter({ node, self: instance, isConstructing: true }, (callee) => {
    callee.slot('this').merge(instance);
    // A subclass of an array or a map has its methods.
    if (node.superClass && originOf(walker.syntax, node.superClass).root === 'global')
      instance.merge(containerOf());
    else if (parent)
      walker.calls.invoke(
        parent,
        { caller: walker.action, args: [{ region: parametersFrom(callee, 0), isSpread: true }] },
        instance,
      );
    for (const member of members) {
      if (member.type === 'StaticBlock' || isStatic(member) || !member.value) continue;
      if (member.type === 'MethodDefinition' && member.kind === 'constructor')
        callee.merge(evaluateFunction(walker, member.value, true));
      else
        define(
          walker,
          instance,
          walker.keyOf(member),
          member.value,
          'kind' in member ? member.kind : 'init',
        );
    }
  });
  if (node.id) walker.names.declare(node.id, region);

  const outer = walker.frame;
  walker.frame = { ...outer, self: region, isConstructing: true };
  for (const member of members.filter(isStatic)) {
    if (member.type === 'StaticBlock') walker.evaluate(member);
    else if (member.value)
      define(
        walker,
        region,
        walker.keyOf(member),
        member.value,
        'kind' in member ? member.kind : 'init',
      );
  }
  walker.frame = outer;
  return region;
}
