// Works out from its syntax what kind of thing a call calls.
import type { CallExpression, MemberExpression, NewExpression, Node } from 'estree';
import { helperNameOf } from '../../syntax/helpers';
import { keyOf, lastOf, originOf } from '../../syntax/origin';
import { Effect, type Action } from './actions';
import type { Invocation, Value } from './calls';
import { evaluateMembers } from './definitions';
import { callOtherHelper } from './helper-calls';
import { FUNCTIONS, HELPERS, LANGUAGE, METHODS, type Behaviour } from './known-names';
import { containerOf, Region, Trait } from './regions';
import type { Walker } from './walker';

type Call = CallExpression | NewExpression;

const NOTHING = (): Value => ({ region: new Region(), isFresh: true });

export function callOf(walker: Walker, node: Call, droppedBy?: Action): Region {
  const { syntax, calls, action: caller } = walker;
  const callee = lastOf(node.callee);
  const { root, path } = originOf(syntax, callee);
  const helper = helperNameOf(syntax, callee);
  if (helper === 'createclass' && node.arguments[0]) return evaluateMembers(walker, node.arguments);

  const args = node.arguments.map((argument) => walker.valueOf(argument));
  const call: Invocation = { caller, droppedBy, args };

  // The factory runs elsewhere, and the options are copied.
  if (walker.factories.has(node.arguments[0]!)) {
    caller.effects |= Effect.Spawns;
    return new Region(Trait.Platform);
  }
  const { request } = originOf(syntax, node);
  if (request !== undefined) return walker.names.importOf(request);
  // This helper is given the class only to compare it, and does not call it.
  if (helper === 'classcallcheck') return new Region();
  const behaviour = HELPERS.get(helper ?? '');
  if (behaviour) return callFunction(walker, node, behaviour, call);
  if (helper !== undefined && node.type === 'CallExpression' && root !== 'global') {
    return callOtherHelper(walker, node, helper, call);
  }
  if (root === 'global' && path[0] === 'console') {
    caller.effects |= Effect.Logs;
    return new Region();
  }

  const member = callee.type === 'MemberExpression' ? callee : undefined;
  const name = member && keyOf(member);
  if (member && (name === 'call' || name === 'apply' || name === 'bind'))
    return callIndirectly(walker, node, member, call);
  if (root === 'global' && LANGUAGE.has(path[0] ?? ''))
    return callLanguage(walker, node, path.join('.'), call);

  if (node.type === 'NewExpression') {
    const constructor = walker.evaluate(callee);
    if (constructor.has(Trait.Outside)) return calls.invoke(constructor, call);
    const instance = new Region(Trait.Data);
    calls.invoke(constructor, call, instance);
    return instance;
  }
  if (callee.type === 'Super') return new Region();
  if (!member || walker.names.bindingOf(member)) return calls.invoke(walker.evaluate(callee), call);
  return calls.method(walker.valueOf(member.object), walker.keyOf(member), call);
}

function callLanguage(walker: Walker, node: Call, name: string, call: Invocation): Region {
  walker.evaluate(node.callee);
  if (/^(Math\.|\$Refresh)/.test(name)) return new Region();
  if (/^Reflect\.(apply|construct)$/.test(name) && call.args[0]) {
    const args = [{ region: call.args.at(-1)!.region.field(), isSpread: true }];
    return walker.calls.invoke(call.args[0].region, { ...call, args }, call.args[1]?.region);
  }
  const literal = name === 'Object.freeze' && call.args[0]?.isFresh && call.args[0].region;
  // Nobody can change a frozen object, though what it holds may change.
  if (literal) return frozen(literal);
  return callFunction(walker, node, FUNCTIONS.get(name) ?? 'copies', call, name);
}

function frozen(literal: Region): Region {
  const copy = new Region(literal.has(Trait.BuiltIn) ? Trait.BuiltIn : 0);
  copy.field().merge(literal.field());
  return copy;
}

/** Follows a call of a function whose first argument is its subject. */
function callFunction(
  walker: Walker,
  node: Call,
  behaviour: Behaviour,
  call: Invocation,
  name?: string,
): Region {
  const { calls, facts } = walker;
  const [subject = NOTHING(), ...rest] = call.args;
  if (behaviour === 'runs') {
    const body = call.args.at(-1) ?? NOTHING();
    return calls.invoke(body.region, { ...call, args: [] }, subject.region);
  }
  if (behaviour === 'inherits') {
    const parent = rest[0]?.region;
    if (parent && !parent.has(Trait.Outside)) subject.region.slot('parent').merge(parent);
    return callFunction(walker, node, 'assigns', call);
  }
  if (behaviour === 'decorates') {
    const target = rest[0] ?? NOTHING();
    walker.change(node.arguments[1] ?? node, target);
    calls.invoke(subject.region.field(), { ...call, droppedBy: undefined, args: [target] });
    return target.region;
  }
  if ((behaviour === 'assigns' || behaviour === 'stores') && node.arguments[0])
    walker.change(node.arguments[0], subject);
  // The subject may be a function that is called, as that of `new Promise(…)` is.
  if (behaviour === 'copies') facts.call(call.caller, subject.region);

  const result = calls.builtIn(behaviour, subject, { ...call, args: rest }, name);
  return node.type === 'NewExpression' || name === 'JSON.parse'
    ? result.merge(containerOf())
    : result;
}

/** Follows `f.call(…)`, `f.apply(…)` and `f.bind(…)`. */
function callIndirectly(
  walker: Walker,
  node: Call,
  member: MemberExpression,
  call: Invocation,
): Region {
  const how = keyOf(member);
  const [self = NOTHING(), ...rest] = call.args;
  const args =
    how === 'apply' && rest[0] ? [{ region: rest[0].region.field(), isSpread: true }] : rest;
  const inner: Invocation = { ...call, args };
  const target: Node = member.object;

  // A method is borrowed in `Array.prototype.push.apply(list, more)`, and in what transpilers make
  // of `list.push(...more)`.
  const method = target.type === 'MemberExpression' ? keyOf(target) : undefined;
  const isBorrowed =
    method !== undefined &&
    (METHODS.has(method) || /^(\[]|\w+\.prototype)\./.test(walker.syntax.textOf(target)));
  if (isBorrowed && how !== 'bind') {
    walker.evaluate((target as MemberExpression).object);
    return walker.calls.method(self, method, inner);
  }
  const { root, path } = originOf(walker.syntax, target);
  if (root === 'global' && LANGUAGE.has(path[0] ?? '') && how !== 'bind') {
    return walker.calls.builtIn(
      FUNCTIONS.get(path.join('.')) ?? 'copies',
      args[0] ?? NOTHING(),
      inner,
    );
  }

  const callee = walker.evaluate(target);
  // The object may just as well have a method of its own by that name.
  if (callee.has(Trait.Data)) return walker.calls.method({ region: callee }, how, call);
  if (how !== 'bind') return walker.calls.invoke(callee, inner, self.region);
  // Nothing runs yet. The bound function may do whatever its method does to its object.
  return walker.functionOf(node, (caller, parameters) => {
    const later = { caller, args: [...args, { region: parameters, isSpread: true }] };
    return method === undefined
      ? walker.calls.invoke(callee, later, self.region)
      : walker.calls.method(self, method, later);
  });
}
