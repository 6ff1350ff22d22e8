// The state of the walk over a module, and the steps that its rules share. The rules for
// assignments, calls and definitions each have a file, and flow.ts chooses among them.
import type { Variable } from 'eslint-scope';
import type { MemberExpression, Node } from 'estree';
import { isFunction, type ModuleSyntax } from '../../syntax/module-syntax';
import { originOf, throughConstants } from '../../syntax/origin';
import { Action, CHANGES_PLATFORM, Effect } from './actions';
import { Calls, type Value } from './calls';
import { Facts } from './facts';
import { belongsToPage, Names, type Binding } from './names';
import { entryOf, parametersFrom, Region, Trait } from './regions';

/** The function, or the top-level piece, that the walk is in. */
interface Frame {
  node: Node;
  /** These two are as in `FunctionBody`. */
  always: Action;
  whenDropped?: Action;
  /** The region of the function itself. */
  callee: Region;
  /** The region of `this`. */
  self: Region;
  /** In a constructor `this` is new, so changing it is no write. */
  isConstructing?: boolean;
}

export abstract class Walker {
  readonly facts = new Facts();
  readonly calls = new Calls(this.facts);
  readonly names: Names;
  frame!: Frame;
  /** The getters and setters of all objects, by their names. */
  readonly accessors = new Map<string, Region>();
  readonly setterNames = new Set<string>();
  /** The region of each function that has been walked. */
  readonly functions = new Map<Node, Region>();
  /** Whether a changed object is outside the module shows only at the end. */
  readonly #changes: { action: Action; region: Region }[] = [];

  constructor(
    readonly syntax: ModuleSyntax,
    readonly factories: Set<Node>,
  ) {
    this.names = new Names(syntax, this.facts);
  }

  /**
   * Walks a node, and gives the region of its value. `droppedBy` is the action that has no use for
   * that value, if there is one.
   */
  abstract evaluate(node: Node, droppedBy?: Action): Region;

  get action(): Action {
    return this.frame.always;
  }

  /** Evaluates an argument, or the object of a change. */
  valueOf(node: Node): Value {
    if (node.type === 'SpreadElement')
      return { region: this.evaluate(node.argument).field(), isSpread: true };
    const region = this.evaluate(node);
    return { region, isFresh: this.#isFresh(node) };
  }

  #isFresh(node: Node): boolean {
    const frame = this.frame;
    if (node.type === 'ThisExpression') return Boolean(frame.isConstructing);
    const variable = node.type === 'Identifier' ? this.names.variableOf(node) : undefined;
    if (variable && (variable.scope === this.syntax.topScope || !this.isOwn(variable)))
      return false;
    const made = variable ? variable.defs[0]?.node : undefined;
    const source = throughConstants(this.syntax, node);
    const isLiteral = source.type === 'ObjectExpression' || source.type === 'ArrayExpression';
    return isLiteral && (source === node || (made as { init?: Node } | undefined)?.init === source);
  }

  /** Whether a variable belongs to the call that the walk is in, and so was not there before it. */
  isOwn({ scope }: Variable): boolean {
    const { node } = this.frame;
    return isFunction(node)
      ? scope.variableScope.block === node
      : scope.variableScope === this.syntax.topScope;
  }

  /** Notes that a name is read, and gives the region of its value. */
  use(node: Node, binding: Binding | undefined): Region | undefined {
    this.noteUse(node, binding);
    const isOfWindow =
      node.type === 'MemberExpression' &&
      node.object.type === 'Identifier' &&
      node.object.name === 'window';
    if (binding && (belongsToPage(binding) || isOfWindow)) this.action.effects |= Effect.ReadsPage;
    return binding?.value;
  }

  /** A worker does not have the page's own globals, so no change to those can matter to it. */
  protected noteUse(node: Node, binding: Binding | undefined): void {
    if (!binding?.cell || belongsToPage(binding)) return;
    this.facts.uses.push({ offset: node.range![0], cell: binding.cell });
  }

  /**
   * Gives the name of a member, with well-known symbols spelled out. A computed key has no name,
   * and is evaluated.
   */
  keyOf(node: MemberExpression | { key: Node; computed: boolean }): string | undefined {
    const key = 'key' in node ? node.key : node.property;
    if (key.type === 'PrivateIdentifier') return `#${key.name}`;
    if (!node.computed && key.type === 'Identifier') return key.name;
    if (key.type === 'Literal') return String(key.value);
    if (key.type === 'MemberExpression' && /^Symbol\.\w+$/.test(this.syntax.textOf(key)))
      return this.syntax.textOf(key);
    this.evaluate(key);
    return undefined;
  }

  member(node: MemberExpression, object: Region): Region {
    const key = this.keyOf(node);
    // A getter or a setter of that name may run.
    if (key !== undefined) this.facts.call(this.action, entryOf(this.accessors, key));
    // Any other member of a container is taken for one of its elements.
    return object.has(Trait.BuiltIn) && /^(length|size|done|return)$/.test(key ?? '')
      ? new Region()
      : object.field(key);
  }

  /** Notes that the current action changes the object that `node` gave. */
  change(node: Node, { region, isFresh }: Value): void {
    const { action, facts } = this;
    if (!isFresh) facts.write(action, region);
    const { root, request, path } = originOf(this.syntax, node);
    if (root === 'global' && path[0] !== 'exports') {
      action.effects |= CHANGES_PLATFORM;
      facts.write(action, facts.cellOf('global', path[0] ?? ''));
    }
    if (request !== undefined) facts.write(action, facts.cellOf('import', request));
    this.#changes.push({ action, region });
  }

  /** Is called when the whole module has been walked. */
  finish(): void {
    this.calls.finish();
    for (const { action, region } of this.#changes) {
      if (region.has(Trait.Platform | Trait.UnknownGlobal)) action.effects |= CHANGES_PLATFORM;
      if (!region.has(Trait.Import)) continue;
      action.effects |= Effect.ActsOnImport;
      this.facts.write(action, this.facts.cellOf('import', region.request ?? ''));
    }
    this.facts.link();
  }

  nameMethod(name: string, method: Node): void {
    const region = this.functions.get(method);
    if (region) this.facts.addMethod(name, region);
  }

  /** Walks the body of a function, and gives the function's region. */
  enter(frame: Omit<Frame, 'always' | 'callee'>, walk: (callee: Region) => void): Region {
    const outer = this.frame;
    const body = { always: new Action(), whenDropped: new Action() };
    const callee = Region.ofFunction(body);
    this.facts.bodies.set(frame.node, body);
    this.frame = { ...frame, ...body, callee };
    walk(callee);
    this.frame = outer;
    return callee;
  }

  /**
   * Makes a function that no code spells out, as `bind` does. `walk` gives its result, from its
   * action and its parameters.
   */
  functionOf(node: Node, walk: (action: Action, parameters: Region) => Region): Region {
    return this.enter({ node, self: new Region() }, (callee) => {
      callee.slot('result').merge(walk(this.action, parametersFrom(callee, 0)));
    });
  }
}
