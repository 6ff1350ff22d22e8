// Calls of the helpers that transpilers use for classes. One that is imported has no body to walk,
// and each transpiler has its own set. So they are not known by name: all of them take an object
// and a key, and stand for a member of that object.
import type { CallExpression, NewExpression, Node } from 'estree';
import { keyOf, originOf } from '../../syntax/origin';
import type { Invocation } from './calls';
import { parameterOf, Region } from './regions';
import type { Walker } from './walker';

type Call = CallExpression | NewExpression;

/** Follows a call of a helper that known-names.ts does not list, and gives its result. */
export function callOtherHelper(
  walker: Walker,
  node: Call,
  name: string,
  call: Invocation,
): Region {
  const isImported = originOf(walker.syntax, node.callee).request !== undefined;
  const ofParent = callParent(walker, node, name, call);
  if (isImported || isForClasses(name)) return ofParent ?? hiddenMember(walker, node, name, call);

  // A function that the module has may be the user's own, with a name like a helper's.
  const ofBody = walker.calls.invoke(walker.evaluate(node.callee), call);
  return ofParent ?? ofBody;
}

/** Follows the call, if it stands for a use of `super`. */
function callParent(
  walker: Walker,
  node: Call,
  name: string,
  call: Invocation,
): Region | undefined {
  const [, key, receiver] = node.arguments;
  const isNamed = key?.type === 'Literal' && typeof key.value === 'string';
  if (isNamed && receiver && isInstance(walker, receiver)) {
    return inheritedMember(walker, node, key.value as string, name, call);
  }
  return /^(call|create)super$/.test(name) ? superConstructor(walker, call) : undefined;
}

/** The body of such a helper would make one region of all classes, so it is not walked. */
export const isForClasses = (name: string): boolean =>
  /^(class\w*(private|descriptor)|assertclassbrand|(call|create)super$|superprop)/.test(name);

/**
 * `helper(this, Class, args)` stands for `super(…)`, and `helper(Class)` gives a function for it.
 */
function superConstructor(walker: Walker, call: Invocation): Region {
  const [first = new Region(), Class, args] = call.args.map(({ region }) => region);
  const parent = (Class ?? first).slot('parent');
  if (!Class) {
    // That function returns the instance.
    parent.slot('result').merge(parent.slot('this'));
    return parent;
  }
  const spread = args ? [{ region: args.field(), isSpread: true }] : [];
  walker.calls.invoke(parent, { caller: call.caller, args: spread }, first);
  return first;
}

const isInstance = ({ syntax }: Walker, node: Node) => /^_?this\d*$/.test(syntax.textOf(node));

/** Helpers that assign say so in their names. */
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
    if (index >= 2) member.merge(contentOf(walker, argument, region, name, node));
    // An instance has many members, and must not make one region of them all.
    else if (!isInstance(walker, argument)) member.merge(region.field('#'));
  });

  const { caller, droppedBy, args } = call;
  walker.facts.call(caller, member);
  const isOnNewObject = args.slice(0, 2).some(({ isFresh }) => isFresh);
  const isWrite = assigns(name) || droppedBy === caller;
  if (isWrite && !isOnNewObject) walker.facts.write(caller, member);
  return member;
}

/** Gives what an argument puts into a private member. It may be wrapped in a descriptor. */
function contentOf({ syntax }: Walker, argument: Node, region: Region, name: string, call: Call) {
  const keys =
    argument.type === 'ObjectExpression'
      ? argument.properties.map((part) => part.type === 'Property' && keyOf(part))
      : [];
  if (keys.includes('writable')) return region.field('value');
  if (keys.includes('get') && keys.includes('set')) {
    return asAccessor(region.field('get').merge(region.field('set')));
  }
  // The transpiler's own variables hold its functions, and the descriptors of static fields.
  if (!/^_\w+$/.test(syntax.textOf(argument))) return region;
  const isAccessor =
    /[gs]etter$/.test(name) || call.arguments.some((each) => syntax.textOf(each) === '"a"');
  return isAccessor ? asAccessor(region) : region.merge(region.field('value'));
}

/**
 * The member of an accessor stands for its functions, and for the value that passes through them.
 */
const asAccessor = (functions: Region): Region =>
  functions.merge(functions.slot('result')).merge(parameterOf(functions, 0));
