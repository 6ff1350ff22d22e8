// Walks a module once. It merges the regions that values flow between, and notes what each action
// changes and calls.
import type { CallExpression, MemberExpression, NewExpression, Node } from 'estree';
import { childrenOf, isFunction, walk, type ModuleSyntax } from '../../syntax/module-syntax';
import { originOf, throughConstants } from '../../syntax/origin';
import { assign } from './assignments';
import { callOf } from './callees';
import { Calls, type Value } from './calls';
import { evaluateClass, evaluateFunction, evaluateObject, isHelper } from './definitions';
import { Facts } from './facts';
import { belongsToPage, Names, type Binding } from './names';
import { Action, containerOf, Effect, entryOf, parametersFrom, Region, Trait } from './regions';

/** The function, or the top-level statement, that the walk is in. */
interface Frame {
  node: Node;
  runs: Action;
  isDiscarded?: Action;
  callee: Region;
  self: Region;
  /** A constructor's `this` is new. */
  isConstructing?: boolean;
}

export class Flow {
  readonly facts = new Facts();
  readonly calls = new Calls(this.facts);
  readonly names: Names;
  /** Each use of a cell, with its offset. */
  readonly uses: [offset: number, cell: Region][] = [];
  /** Above 0 within the arguments of a transpiler's helper. */
  helperDepth = 0;
  frame!: Frame;
  readonly accessors = new Map<string, Region>();
  readonly setters = new Set<string>();
  readonly functions = new Map<Node, Region>();
  /** Whether a changed object is outside the module shows only at the end. */
  readonly #changes: [Action, Region][] = [];

  constructor(
    readonly syntax: ModuleSyntax,
    readonly factories: Set<Node>,
  ) {
    this.names = new Names(syntax, this.facts);
  }

  get action(): Action {
    return this.frame.runs;
  }

  walkTopLevel(node: Node): Action {
    this.frame = { node, runs: new Action(), callee: new Region(), self: new Region() };
    this.evaluate(node);
    return this.frame.runs;
  }

  /** `discardedIn` is the action that has no use for the value, if there is one. */
  evaluate(node: Node, discardedIn?: Action): Region {
    const frame = this.frame;
    switch (node.type) {
      case 'Identifier':
        return this.use(node, this.names.bindingOf(node)) ?? new Region();
      case 'MemberExpression':
        return (
          this.use(node, this.names.bindingOf(node)) ??
          this.member(node, this.evaluate(node.object))
        );
      case 'ThisExpression':
      case 'Super':
        return frame.self;
      case 'Literal':
        return 'regex' in node && node.regex ? new Region(Trait.BuiltIn) : new Region();
      case 'ArrayExpression':
        return node.elements.reduce<Region>((array, element) => {
          if (element) array.field().merge(this.valueOf(element).region);
          return array;
        }, containerOf());
      case 'ObjectExpression':
        return evaluateObject(this, node);
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.factories.has(node) ? this.#noteUsesIn(node) : evaluateFunction(this, node);
      case 'ClassDeclaration':
      case 'ClassExpression':
        return evaluateClass(this, node);
      case 'CallExpression':
      case 'NewExpression':
        return callOf(this, node as CallExpression | NewExpression, discardedIn);
      case 'TaggedTemplateExpression': {
        const args = [node.quasi.quasis[0]!, ...node.quasi.expressions].map((part) =>
          this.valueOf(part),
        );
        return this.calls.invoke(this.evaluate(node.tag), {
          caller: frame.runs,
          discardedIn,
          args,
        });
      }
      case 'ImportExpression':
        return this.names.importOf(node.source.type === 'Literal' ? String(node.source.value) : '');
      case 'AssignmentExpression': {
        const value = this.evaluate(node.right);
        assign(
          this,
          node.left,
          /^(\?\?|\|\||&&)?=$/.test(node.operator) ? value : new Region(),
          node.right,
        );
        return node.operator === '=' ? value : this.evaluate(node.left);
      }
      case 'UpdateExpression':
        assign(this, node.argument, new Region());
        return new Region();
      case 'UnaryExpression':
        if (node.operator === 'delete') assign(this, node.argument, new Region());
        else this.evaluate(node.argument, node.operator === 'void' ? frame.runs : undefined);
        return new Region();
      case 'ConditionalExpression':
        this.evaluate(node.test);
        return this.evaluate(node.consequent, discardedIn).merge(
          this.evaluate(node.alternate, discardedIn),
        );
      case 'LogicalExpression':
        return this.evaluate(node.left).merge(this.evaluate(node.right, discardedIn));
      case 'SequenceExpression':
        return node.expressions
          .map((part, index, all) => this.evaluate(part, all[index + 1] ? frame.runs : discardedIn))
          .at(-1)!;
      // A promise is not told apart from its value.
      case 'AwaitExpression':
        return this.evaluate(node.argument, discardedIn);
      case 'ChainExpression':
        return this.evaluate(node.expression, discardedIn);
      case 'YieldExpression': {
        const value = node.argument ? this.evaluate(node.argument) : new Region();
        frame.callee.slot('result').merge(containerOf(node.delegate ? value.field() : value));
        return new Region();
      }
      case 'ExpressionStatement':
        return this.evaluate(node.expression, frame.runs);
      case 'ReturnStatement':
        return node.argument
          ? frame.callee.slot('result').merge(this.evaluate(node.argument, frame.isDiscarded))
          : new Region();
      case 'VariableDeclarator':
        // Importing is no call, and a helper's uses are known without its body.
        if (node.init && originOf(this.syntax, node.init).root !== 'module' && !isHelper(node.id)) {
          assign(this, node.id, this.evaluate(node.init), node.init, true);
        }
        return new Region();
      case 'ForOfStatement':
      case 'ForInStatement': {
        const subject = this.evaluate(node.right);
        const isDeclared = node.left.type === 'VariableDeclaration';
        const target =
          node.left.type === 'VariableDeclaration' ? node.left.declarations[0]!.id : node.left;
        assign(
          this,
          target,
          node.type === 'ForOfStatement' ? subject.field() : new Region(),
          undefined,
          isDeclared,
        );
        return this.evaluate(node.body);
      }
      case 'ImportDeclaration':
        return new Region();
      default:
        for (const child of childrenOf(node)) this.evaluate(child);
        return new Region();
    }
  }

  /** An argument, or the object of a change. */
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
  isOwn({ scope }: NonNullable<ReturnType<Names['variableOf']>>): boolean {
    const { node } = this.frame;
    return isFunction(node)
      ? scope.variableScope.block === node
      : scope.variableScope === this.syntax.topScope;
  }

  use(node: Node, binding: Binding | undefined): Region | undefined {
    this.#noteUse(node, binding);
    const isOfWindow =
      node.type === 'MemberExpression' &&
      node.object.type === 'Identifier' &&
      node.object.name === 'window';
    if (binding && (belongsToPage(binding) || isOfWindow)) this.action.effects |= Effect.ReadsPage;
    return binding?.value;
  }

  /** A worker does not have the page's own globals, so no change to those can matter to it. */
  #noteUse(node: Node, binding: Binding | undefined): void {
    if (binding?.cell && !belongsToPage(binding)) this.uses.push([node.range![0], binding.cell]);
  }

  /**
   * A factory does not run on the page, so nothing flows in it. All that counts is what it reads.
   */
  #noteUsesIn(factory: Node): Region {
    for (const node of walk(factory)) {
      if (node.type === 'Identifier' || node.type === 'MemberExpression')
        this.#noteUse(node, this.names.bindingOf(node));
    }
    return new Region();
  }

  /**
   * The name of a member, with well-known symbols spelled out. A computed one has none, and is
   * evaluated.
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
    if (!isFresh) facts.writes.push([action, region]);
    const { root, request, path } = originOf(this.syntax, node);
    if (root === 'global' && path[0] !== 'exports') {
      action.effects |= Effect.OnPlatform;
      facts.writes.push([action, facts.cellOf('global', path[0] ?? '')]);
    }
    if (request !== undefined) facts.writes.push([action, facts.cellOf('import', request)]);
    this.#changes.push([action, region]);
  }

  /** To be called when the whole module has been walked. */
  finish(): void {
    this.calls.finish();
    for (const [action, region] of this.#changes) {
      if (region.has(Trait.Platform | Trait.UnknownGlobal)) action.effects |= Effect.OnPlatform;
      if (!region.has(Trait.Import)) continue;
      action.effects |= Effect.OnImport;
      this.facts.writes.push([action, this.facts.cellOf('import', region.request ?? '')]);
    }
    this.facts.link();
  }

  nameMethod(name: string, method: Node): void {
    const region = this.functions.get(method);
    if (region) this.facts.addMethod(name, region);
  }

  enter(frame: Omit<Frame, 'runs' | 'callee'>, walk: (callee: Region) => void): Region {
    const outer = this.frame;
    const body = { runs: new Action(), isDiscarded: new Action() };
    const callee = Region.ofFunction(body);
    this.facts.actions.push(body.runs, body.isDiscarded);
    this.frame = { ...frame, ...body, callee };
    walk(callee);
    this.frame = outer;
    return callee;
  }

  /**
   * A function that no code spells out. `walk` gives its result, from its action and its
   * parameters.
   */
  functionOf(node: Node, walk: (runs: Action, parameters: Region) => Region): Region {
    return this.enter({ node, self: new Region() }, (callee) => {
      callee.slot('result').merge(walk(this.action, parametersFrom(callee, 0)));
    });
  }
}
