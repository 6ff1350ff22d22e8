// Calls of the helpers that transpilers use for classes. One that is imported has no body to walk,
// and each transpiler has its own set. So they are not known by name: all of them take an object and
// a key, and stand for a member of that object.
import type { CallExpression, NewExpression, Node } from 'estree';
import { keyOf, originOf } from '../../syntax/origin';
import type { Invocation } from './calls';
import { HELPERS, type Behaviour } from './known-names';
import { Region } from './regions';
import type { Walker } from './walker';

type Call = CallExpression | NewExpression;

export function helperBehaviour(name: string, call: Call): Behaviour | undefined {
  // Babel's `_extends` merges objects, and TypeScript's `__extends` makes a subclass.
  const [, parent] = call.arguments;
  const isSubclass =
    name === 'extends' && parent?.type === 'Identifier' && /^_super/.test(parent.name);
  return isSubclass ? 'inherits' : HELPERS.get(name);
}

/** Gives nothing for a helper whose body is in the module, and is to be followed as any other. */
export function callOtherHelper(
  walker: Walker,
  node: Call,
  name: string,
  call: Invocation,
): Region | undefined {
  const [, key, receiver] = node.arguments;
  if (
    key?.type === 'Literal' &&
    typeof key.value === 'string' &&
    receiver &&
    isInstance(walker, receiver)
  ) {
    return inheritedMember(walker, node, key.value, name, call);
  }
  if (name.endsWith('super')) return superConstructor(walker, call);
  const isImported = originOf(walker.syntax, node.callee).request !== undefined;
  return isImported || isForPrivateNames(name) ? hiddenMember(walker, node, name, call) : undefined;
}

/** The body of such a helper would make one region of all private names, so it is not walked. */
export const isForPrivateNames = (name: string): boolean =>
  /^(class\w*(private|descriptor)|assertclassbrand)/.test(name);

/**
 * `helper(this, Class, args)` stands for `super(…)`, and `helper(Class)` gives the function for that.
 * A class has one region with its parent, so either is a call of the class itself.
 */
function superConstructor(walker: Walker, call: Invocation): Region {
  const [first, Class, args] = call.args.map(({ region }) => region);
  if (!Class) return first ?? new Region();
  const spread = args ? [{ region: args.field(), isSpread: true }] : [];
  walker.calls.invoke(Class, { ...call, args: spread }, first);
  return first!;
}

const isDescriptor = (node: Node) =>
  node.type === 'ObjectExpression' &&
  node.properties.some((part) => part.type === 'Property' && keyOf(part) === 'writable');

const isInstance = ({ syntax }: Walker, node: Node) => /^_?this\d*$/.test(syntax.textOf(node));

const assigns = (name: string) => /set|update/.test(name);

/** `helper(Class, "key", this)` stands for `super.key`, which may be a method or an accessor. */
function inheritedMember(walker: Walker, node: Call, key: string, name: string, call: Invocation) {
  const self = call.args[2]!;
  if (assigns(name)) walker.change(node.arguments[2]!, self);
  return walker.functionOf(node, (caller, parameters) => {
    // Babel passes the arguments of such a method in one array.
    const args = [{ region: parameters.merge(parameters.field()), isSpread: true }];
    return walker.calls.method(self, key, { caller, args });
  });
}

/**
 * The first two arguments are an object and the variable that stands for a private name, in either
 * order. Any others are what the member holds: a value, or the function of a method or an accessor.
 */
function hiddenMember(walker: Walker, node: Call, name: string, call: Invocation): Region {
  const member = new Region();
  node.arguments.forEach((argument, index) => {
    const { region } = call.args[index]!;
    // Some transpilers wrap a value in a descriptor.
    if (index >= 2) member.merge(isDescriptor(argument) ? region.field('value') : region);
    // An instance has many members, and must not make one region of them all.
    else if (!isInstance(walker, argument)) member.merge(region.field('#'));
  });

  const { caller, droppedBy, args } = call;
  walker.facts.call(caller, member);
  const isOnNewObject = args.slice(0, 2).some(({ isFresh }) => isFresh);
  const writer = assigns(name) ? caller : droppedBy === caller && caller;
  if (writer && !isOnNewObject) walker.facts.write(writer, member);
  return member;
}
