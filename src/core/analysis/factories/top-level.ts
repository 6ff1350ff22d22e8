// What holds for all the factories of a module.
import type { Variable } from 'eslint-scope';
import type { Node } from 'estree';
import { RPC_REQUEST } from '../may-start-workers';
import { isWithin, nodeOf, type ModuleSyntax } from '../syntax/module-syntax';
import { originOf } from '../syntax/origin';
import { firstFrom } from '../syntax/text';
import { findBareImports, type BareImport } from './bare-imports';
import { findImportCalls, type ImportCall } from './import-calls';
import { fillersOf, isLazilyFilled } from './lazy-variables';
import { Effect } from './reach/actions';
import { Reach } from './reach/reach';
import { isRemovable, unitAround, unitsOf, type Unit } from './units';

const STAYS_ON_PAGE = Effect.UsesPlatform | Effect.ActsOnImport | Effect.ReadsPage | Effect.Spawns;

const POLYFILL = /^(core-js|regenerator-runtime)(\/|$)/;

export class TopLevel {
  readonly units: Unit[];
  /** The imports that Babel adds for the code that it has rewritten. Every factory gets them. */
  readonly polyfills: Unit[];
  /** The calls of `registerClass`, which both threads must make. Every factory gets them. */
  readonly registrations: Set<Unit>;
  readonly importCalls: ImportCall[];
  readonly bareImports: BareImport[];
  readonly lazyVariables: Set<Variable>;
  /** The functions that fill the lazily filled variables. */
  readonly fillers: Node[];
  readonly isInFactory: (node: Node) => boolean;
  #reach?: Reach;
  #boundToPage?: Set<Unit>;

  constructor(
    readonly syntax: ModuleSyntax,
    /** In source order. One that comes along with another moves on to a worker of its own. */
    readonly factories: Node[],
  ) {
    this.units = unitsOf(syntax);
    this.polyfills = this.units.filter(
      ({ node }) => node.type === 'ImportDeclaration' && POLYFILL.test(String(node.source.value)),
    );
    this.registrations = new Set(this.units.filter((unit) => this.#isRegistration(unit)));
    this.importCalls = findImportCalls(syntax, this.units);
    this.bareImports = findBareImports(syntax, this.units);
    const lazy = syntax.topScope.variables.filter((each) => isLazilyFilled(syntax, each));
    this.lazyVariables = new Set(lazy);
    this.fillers = lazy.flatMap(fillersOf);
    this.isInFactory = withinAny(factories);
  }

  /** This is most of the analysis, and a factory that only imports a module needs none of it. */
  get reach(): Reach {
    const nodes = () => this.units.map(({ node }) => node);
    return (this.#reach ??= new Reach(this.syntax, nodes(), this.factories));
  }

  /**
   * The units that act outside the module or depend on the page, and all that refer to what those
   * declare.
   */
  get boundToPage(): Set<Unit> {
    return (this.#boundToPage ??= this.#findBoundToPage());
  }

  #findBoundToPage(): Set<Unit> {
    const bound = new Set(
      this.units.filter(({ node }) => this.reach.effectsOf(node) & STAYS_ON_PAGE),
    );
    const followed = new Set<Variable>();
    // The set grows while it is read.
    for (const { declares } of bound) {
      for (const variable of declares.filter((each) => !followed.has(each))) {
        followed.add(variable);
        const loops = new Set(this.declarationsOf(variable).filter(isLoop));
        const users = variable.references.map((reference) => this.unitAround(nodeOf(reference)));
        for (const user of users) if (!loops.has(user)) bound.add(user);
      }
    }
    return bound;
  }

  /** A class that is made from something of the page's could not load in a worker. */
  #isRegistration({ node }: Unit): boolean {
    if (node.type !== 'ExpressionStatement' || node.expression.type !== 'CallExpression')
      return false;
    const { request, path } = originOf(this.syntax, node.expression.callee);
    if (request !== RPC_REQUEST || path.at(-1) !== 'registerClass') return false;
    const declarations = [...this.variablesIn(node)].flatMap(([each]) => this.declarationsOf(each));
    return !declarations.some((unit) => this.boundToPage.has(unit));
  }

  /** Whether a unit that sets something up can do so in a worker too. */
  canBeCopied(unit: Unit): boolean {
    const hasBoundCallback = this.reach.effectsOfCallbacksIn(unit.node) & STAYS_ON_PAGE;
    return !this.boundToPage.has(unit) && !hasBoundCallback;
  }

  unitAround(node: Node): Unit {
    return unitAround(this.units, node);
  }

  declarationsOf({ identifiers }: Variable): Unit[] {
    return identifiers.map((name) => this.unitAround(name));
  }

  /** The top-level variables that some code refers to, each with the place where it does. */
  *variablesIn(node: Node): Iterable<[Variable, Node]> {
    for (const reference of this.syntax.referencesIn(node)) {
      if (reference.resolved?.scope === this.syntax.topScope)
        yield [reference.resolved, nodeOf(reference)];
    }
  }

  /**
   * `roots`, and the units that declare what they refer to outside of `factories`. A statement
   * stays whole.
   */
  #usedFrom(roots: Unit[], factories: Node[]): Set<Unit> {
    const isInFactory = withinAny(factories);
    const siblings = new Map<Node, Unit[]>();
    for (const unit of this.units) {
      if (!siblings.has(unit.statement)) siblings.set(unit.statement, []);
      siblings.get(unit.statement)!.push(unit);
    }
    const followed = new Set<Variable>();
    const used = new Set(roots);
    for (const { node, statement } of used) {
      for (const sibling of siblings.get(statement) ?? []) used.add(sibling);
      siblings.delete(statement);
      for (const [variable, use] of this.variablesIn(node)) {
        if (followed.has(variable) || isInFactory(use)) continue;
        followed.add(variable);
        for (const unit of this.declarationsOf(variable)) used.add(unit);
      }
    }
    return used;
  }

  /**
   * webpack would keep an unused import for its side effects, but one that only a factory uses has
   * moved with it.
   */
  statementsThatLeave(moved: Node[], copied: Set<Unit>): Node[] {
    const roots = this.units.filter((unit) => !copied.has(unit) || !isRemovable(this.syntax, unit));
    const staying = this.#usedFrom(roots, moved);
    return [
      ...new Set(this.units.filter((unit) => !staying.has(unit)).map(({ statement }) => statement)),
    ];
  }
}

/**
 * `for (var i …)` declares a top-level variable, which several loops may each use for themselves.
 * Transpilers put some loops in a `try`.
 */
export const isLoop = ({ node }: Unit): boolean => /^(For(In|Of)?|Try)Statement$/.test(node.type);

/** `nodes` are in source order, and may lie within each other. */
export function withinAny(nodes: Node[]): (inner: Node) => boolean {
  const outermost: Node[] = [];
  for (const node of nodes)
    if (!outermost.length || !isWithin(outermost.at(-1)!, node)) outermost.push(node);
  return (inner) => {
    const before =
      outermost[firstFrom(outermost, inner.range![0] + 1, ({ range }) => range![0]) - 1];
    return before !== undefined && isWithin(before, inner);
  };
}
