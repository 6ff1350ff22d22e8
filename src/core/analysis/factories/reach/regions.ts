// Regions, and how two become one. reach.ts has the model.
import type { FunctionBody } from './actions';

/** What is known of some value in a region. */
export const enum Trait {
  /** An object that can be changed. */
  Data = 1,
  /** An array, a map or the like, whose methods are the language's. */
  BuiltIn = 2,
  /** A global of the browser or of Node, or what one of those has returned. */
  Platform = 4,
  /** A global that we know nothing of. */
  UnknownGlobal = 8,
  /** An imported value, or a member of one. */
  Import = 16,
  /** What a call of an import has returned. */
  MadeByImport = 32,
  /** A `WeakMap` or `WeakSet`, whose keys nobody can get back. */
  Weak = 64,
  /** Any value whose code is not in the module. */
  Outside = Platform | UnknownGlobal | Import | MadeByImport,
}

export class Region {
  #parent: Region = this;
  #fields = new Map<string, Region>();
  /** All the fields as one, once any has been reached by a computed key. */
  #contents?: Region;
  /**
   * A function has a slot for each parameter, for `this`, for its result and for its parent class.
   */
  #slots = new Map<string, Region>();
  #bodies: FunctionBody[] = [];
  #traits: number;
  #request?: string;

  constructor(traits = 0, request?: string) {
    this.#traits = traits;
    this.#request = request;
    // Whatever is read from the outside is outside too.
    if (traits & Trait.Outside) this.#contents = this;
  }

  static ofFunction(body: FunctionBody): Region {
    const region = new Region();
    region.#bodies.push(body);
    return region;
  }

  /** The one region that stands for all those that this has been merged with. */
  get root(): Region {
    let root = this.#parent;
    while (root.#parent !== root) root = root.#parent = root.#parent.#parent;
    return (this.#parent = root);
  }

  get bodies(): readonly FunctionBody[] {
    return this.root.#bodies;
  }

  /** The request of the import that the values come from. */
  get request(): string | undefined {
    return this.root.#request;
  }

  get children(): Region[] {
    const { root } = this;
    return root.#contents
      ? [root.#contents.root]
      : [...root.#fields.values()].map((field) => field.root);
  }

  has(trait: Trait): boolean {
    return (this.root.#traits & trait) !== 0;
  }

  /** Gives the region of a field. Without a key, all fields become one, and it gives that. */
  field(key?: string): Region {
    const { root } = this;
    if (root.#contents) return root.#contents;
    if (key !== undefined) return entryOf(root.#fields, key);
    const contents = new Region();
    const holder = new Region();
    holder.#contents = contents;
    root.merge(holder);
    return contents;
  }

  slot(name: string): Region {
    return entryOf(this.root.#slots, name);
  }

  merge(other: Region): Region {
    const pairs: [Region, Region][] = [[this, other]];
    for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
      const [a, b] = [pair[0].root, pair[1].root];
      if (a === b) continue;
      // The smaller region moves into the larger, so that no field moves often.
      if (a.#size >= b.#size) a.#absorb(b, pairs);
      else b.#absorb(a, pairs);
    }
    return this;
  }

  get #size(): number {
    return this.#fields.size + this.#slots.size + this.#bodies.length;
  }

  #absorb(other: Region, pairs: [Region, Region][]): void {
    other.#parent = this;
    this.#traits |= other.#traits;
    this.#request ??= other.#request;
    for (const body of other.#bodies) this.#bodies.push(body);
    for (const [own, theirs] of [
      [this.#fields, other.#fields],
      [this.#slots, other.#slots],
    ] as const) {
      for (const [key, region] of theirs) {
        if (own.has(key)) pairs.push([own.get(key)!, region]);
        else own.set(key, region);
      }
    }
    if (this.#contents && other.#contents) pairs.push([this.#contents, other.#contents]);
    this.#contents ??= other.#contents;
    if (!this.#contents) return;
    for (const field of this.#fields.values()) pairs.push([this.#contents, field]);
    this.#fields.clear();
  }
}

export function entryOf<Key>(regions: Map<Key, Region>, key: Key): Region {
  if (!regions.has(key)) regions.set(key, new Region());
  return regions.get(key)!;
}

/** A new array or the like, that holds `contents`. */
export function containerOf(...contents: Region[]): Region {
  const container = new Region(Trait.Data | Trait.BuiltIn);
  for (const each of contents) container.field().merge(each);
  return container;
}

/** Parameters past this many share a slot. */
const MAX_PARAMETERS = 6;

export const parameterOf = (callee: Region, index: number): Region =>
  callee.slot(String(Math.min(index, MAX_PARAMETERS)));

/** All parameters from `index` on as one, as a spread or a rest parameter makes them. */
export function parametersFrom(callee: Region, index: number): Region {
  for (let next = index + 1; next <= MAX_PARAMETERS; next++)
    parameterOf(callee, index).merge(parameterOf(callee, next));
  return parameterOf(callee, index);
}
