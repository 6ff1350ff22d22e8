// Works out from its syntax what kind of thing a call calls.
import type { CallExpression, MemberExpression, NewExpression, Node } from 'estree';
import { keyOf, originOf } from '../../syntax/origin';
import type { Invocation, Value } from './calls';
import type { Flow } from './flow';
import { FUNCTIONS, helperBehaviour, LANGUAGE, METHODS, type Behaviour } from './known-names';
import { containerOf, Effect, Region, Trait, type Action } from './regions';

type Call = CallExpression | NewExpression;

const NOTHING = (): Value => ({ region: new Region(), isFresh: true });

export function callOf(flow: Flow, node: Call, discardedIn?: Action): Region {
  const { syntax, calls, action: caller } = flow;
  // Transpilers write `(0, f)()` to drop `this`.
  const callee =
    node.callee.type === 'SequenceExpression' ? node.callee.expressions.at(-1)! : node.callee;
  const { root, path } = originOf(syntax, callee);
  const helper =
    callee.range![1] - callee.range![0] < 64 ? helperBehaviour(syntax.textOf(callee)) : undefined;

  flow.helperDepth += helper ? 1 : 0;
  const args = node.arguments.map((argument) => flow.valueOf(argument));
  const call: Invocation = { caller, discardedIn, args, isDeclaring: flow.helperDepth > 0 };
  flow.helperDepth -= helper ? 1 : 0;

  // The factory runs elsewhere, and the options are copied.
  if (flow.factories.has(node.arguments[0]!)) {
    caller.effects |= Effect.Spawns;
    return new Region(Trait.Platform);
  }
  const { request } = originOf(syntax, node);
  if (request !== undefined) return flow.names.importOf(request);
  if (helper) return callFunction(flow, node, helper, call);
  if (root === 'global' && path[0] === 'console') {
    caller.effects |= Effect.Logs;
    return new Region();
  }

  const member = callee.type === 'MemberExpression' ? callee : undefined;
  const name = member && keyOf(member);
  if (member && (name === 'call' || name === 'apply' || name === 'bind'))
    return callIndirectly(flow, node, member, call);
  if (root === 'global' && LANGUAGE.has(path[0] ?? ''))
    return callLanguage(flow, node, path.join('.'), call);

  if (node.type === 'NewExpression') {
    const constructor = flow.evaluate(callee);
    if (constructor.has(Trait.Outside)) return calls.invoke(constructor, call);
    const instance = new Region(Trait.Data);
    calls.invoke(constructor, call, instance);
    return instance;
  }
  if (callee.type === 'Super') return new Region();
  if (!member || flow.names.bindingOf(member)) return calls.invoke(flow.evaluate(callee), call);
  return calls.method(flow.valueOf(member.object), flow.keyOf(member), call);
}

function callLanguage(flow: Flow, node: Call, name: string, call: Invocation): Region {
  flow.evaluate(node.callee);
  if (/^(Math\.|\$Refresh)/.test(name)) return new Region();
  if (/^Reflect\.(apply|construct)$/.test(name) && call.args[0]) {
    const args = [{ region: call.args.at(-1)!.region.field(), isSpread: true }];
    return flow.calls.invoke(call.args[0].region, { ...call, args }, call.args[1]?.region);
  }
  const literal = name === 'Object.freeze' && call.args[0]?.isFresh && call.args[0].region;
  // Nobody can change a frozen object, though what it holds may change.
  if (literal) return frozen(literal);
  return callFunction(flow, node, FUNCTIONS.get(name) ?? 'copies', call, name);
}

function frozen(literal: Region): Region {
  const copy = new Region(literal.has(Trait.BuiltIn) ? Trait.BuiltIn : 0);
  copy.field().merge(literal.field());
  return copy;
}

/** A function whose first argument is its subject. */
function callFunction(
  flow: Flow,
  node: Call,
  behaviour: Behaviour,
  call: Invocation,
  name?: string,
): Region {
  const { calls, facts } = flow;
  const [subject = NOTHING(), ...rest] = call.args;
  if (behaviour === 'runs') {
    const body = call.args.at(-1) ?? NOTHING();
    return calls.invoke(body.region, { ...call, args: [] }, subject.region);
  }
  if (behaviour === 'decorates') {
    const target = rest[0] ?? NOTHING();
    flow.change(node.arguments[1] ?? node, target);
    calls.invoke(subject.region.field(), { ...call, discardedIn: undefined, args: [target] });
    return target.region;
  }
  if ((behaviour === 'assigns' || behaviour === 'stores') && node.arguments[0])
    flow.change(node.arguments[0], subject);
  // As the function of `new Promise(…)` is.
  if (behaviour === 'copies') facts.call(call.caller, subject.region);

  const result = calls.builtIn(behaviour, subject, { ...call, args: rest }, name);
  return node.type === 'NewExpression' || name === 'JSON.parse'
    ? result.merge(containerOf())
    : result;
}

/** `f.call(…)`, `f.apply(…)` and `f.bind(…)`. */
function callIndirectly(
  flow: Flow,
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

  // As in `Array.prototype.push.apply(list, more)`, and in what transpilers make of
  // `list.push(...more)`.
  const method = target.type === 'MemberExpression' ? keyOf(target) : undefined;
  const isBorrowed =
    method !== undefined &&
    (METHODS.has(method) || /^(\[]|\w+\.prototype)\./.test(flow.syntax.textOf(target)));
  if (isBorrowed && how !== 'bind') {
    flow.evaluate((target as MemberExpression).object);
    return flow.calls.method(self, method, inner);
  }
  const { root, path } = originOf(flow.syntax, target);
  if (root === 'global' && LANGUAGE.has(path[0] ?? '') && how !== 'bind') {
    return flow.calls.builtIn(
      FUNCTIONS.get(path.join('.')) ?? 'copies',
      args[0] ?? NOTHING(),
      inner,
    );
  }

  const callee = flow.evaluate(target);
  // The object may just as well have a method of its own by that name.
  if (callee.has(Trait.Data)) return flow.calls.method({ region: callee }, how, call);
  if (how !== 'bind') return flow.calls.invoke(callee, inner, self.region);
  // Nothing runs yet. The bound function may do whatever its method does to its object.
  return flow.functionOf(node, (caller, parameters) => {
    const later = { caller, args: [...args, { region: parameters, isSpread: true }] };
    return method === undefined
      ? flow.calls.invoke(callee, later, self.region)
      : flow.calls.method(self, method, later);
  });
}
