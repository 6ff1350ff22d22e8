// The regions behind names: the module's variables, its imports and exports, and globals.
import type { Variable } from 'eslint-scope';
import type { Identifier, MemberExpression, Node } from 'estree';
import { RPC_REQUEST } from '../../may-start-workers';
import { HELPER_REQUEST } from '../../syntax/helpers';
import type { ModuleSyntax } from '../../syntax/module-syntax';
import { keyOf, originOf } from '../../syntax/origin';
import type { Facts } from './facts';
import { LANGUAGE, PAGE, PLATFORM } from './known-names';
import { entryOf, Region, Trait } from './regions';

export interface Binding {
  value: Region;
  /**
   * The cell of the name. A variable that only one call of one function sees has none.
   */
  cell?: Region;
  /** The name, if it is that of a global. */
  global?: string;
}

export class Names {
  readonly #syntax: ModuleSyntax;
  readonly #facts: Facts;
  readonly #cells = new Map<Variable, Region>();
  readonly #declaredAt = new Map<number, Variable[]>();
  readonly #captured = new Set<Variable>();

  constructor(syntax: ModuleSyntax, facts: Facts) {
    this.#syntax = syntax;
    this.#facts = facts;
    for (const variable of syntax.variables) {
      // A class declares its name twice: around it, and within.
      for (const { range } of variable.identifiers) {
        this.#declaredAt.set(range![0], [...(this.#declaredAt.get(range![0]) ?? []), variable]);
      }
      const { variableScope } = variable.scope;
      if (variable.references.some(({ from }) => from.variableScope !== variableScope))
        this.#captured.add(variable);
    }
  }

  variableOf(name: Identifier): Variable | undefined {
    return this.#declaredAt.get(name.range![0])?.[0] ?? this.#syntax.variableOf(name);
  }

  valueOf(variable: Variable): Region {
    return entryOf(this.#cells, variable).field('value');
  }

  declare(name: Identifier, value: Region): void {
    for (const variable of this.#declaredAt.get(name.range![0]) ?? [])
      this.valueOf(variable).merge(value);
  }

  /**
   * For a name, and for the members that are as good as names: `self.x`, and `exports.x` in
   * CommonJS.
   */
  bindingOf(node: Identifier | MemberExpression): Binding | undefined {
    if (node.type === 'MemberExpression') return this.#memberBinding(node);
    const variable = this.variableOf(node);
    if (!variable) return this.#syntax.isGlobal(node) ? this.#globalBinding(node.name) : undefined;

    const { request } = originOf(this.#syntax, node);
    if (request !== undefined)
      return { value: this.importOf(request), cell: this.#facts.cellOf('import', request) };
    const isShared = variable.scope === this.#syntax.topScope || this.#captured.has(variable);
    return {
      value: this.valueOf(variable),
      cell: isShared ? entryOf(this.#cells, variable) : undefined,
    };
  }

  importOf(request: string): Region {
    if (HELPER_REQUEST.test(request)) return new Region();
    // Our helpers and remotes copy what they are given.
    return request === RPC_REQUEST ? new Region(Trait.Platform) : new Region(Trait.Import, request);
  }

  #memberBinding(node: MemberExpression): Binding | undefined {
    const key = keyOf(node);
    const holder = globalNameOf(this.#syntax, node.object);
    if (key === undefined) return undefined;
    if (holder === 'self' || holder === 'globalThis' || holder === 'window')
      return this.#globalBinding(key);
    const cell = holder === 'exports' ? this.#facts.cellOf('export', key) : undefined;
    return cell && { cell, value: cell.field('value') };
  }

  #globalBinding(name: string): Binding {
    if (LANGUAGE.has(name) || name === 'exports')
      return { value: new Region(), cell: this.#facts.cellOf('global', name), global: name };
    const value = new Region(PLATFORM.has(name) ? Trait.Platform : Trait.UnknownGlobal);
    return { value, cell: this.#facts.cellOf('global', name), global: name };
  }
}

export const globalNameOf = (syntax: ModuleSyntax, node: Node): string | undefined =>
  node.type === 'Identifier' && syntax.isGlobal(node) ? node.name : undefined;

export const belongsToPage = ({ global }: Binding): boolean =>
  global !== undefined && PAGE.has(global);
