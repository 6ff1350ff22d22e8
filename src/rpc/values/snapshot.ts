// Copies a value now, so that it can be sent later. Sending the copy gives what sending the value
// would have given: data is copied, what is to be transferred moves, and what is lent stays itself.
import { placesOfRefusals } from '../failures';
import { owners, StandIn, transfers } from '../registry';
import { keepStream } from '../wire/streams';
import { createEmpty, createView, fill, readContents, type Contents } from './contents';
import { classify } from './describe';
import type { Description } from './descriptions';
import { checkDepth, clone, isObject, isOrdinary, mustMove, tagOf } from './kinds';

export interface Snapshot<Value> {
  copy: Value;
  /** What has moved into the copy, and must move on with it. */
  moved: Set<Transferable>;
  hasStream: boolean;
}

/** The copies that earlier snapshots have made, for as long as they are true to their originals. */
export interface EarlierCopies {
  get(original: object): object | undefined;
  set(original: object, copy: object): void;
}

/** One object of the value. */
interface Part {
  original: object;
  depth: number;
  holders: Part[];
  copy?: object;
  /** It is absent if the copy needs no filling. */
  contents?: Contents;
  /** Whether the platform makes the copy. */
  isOpaque?: boolean;
  /** Whether these are the fields of an error. A failure must get through, even without some. */
  mayLoseValues?: boolean;
  isRefused?: boolean;
}

/** Throws if the value cannot be sent. `moving` has what is known to move already. */
export function takeSnapshot<Value extends object>(
  root: Value,
  moving = new Set<Transferable>(),
  earlier?: EarlierCopies,
): Snapshot<Value> {
  const parts = new Map<unknown, Part>();
  const toRead: Part[] = [];
  const refusals = new Map<Part, unknown>();
  const fieldsOfErrors = new Set<unknown>();
  let hasStream = false;

  function add(original: object, holder?: Part): void {
    if (!parts.has(original)) {
      const part: Part = { original, depth: (holder?.depth ?? 0) + 1, holders: [] };
      checkDepth(part.depth);
      parts.set(original, part);
      toRead.push(part);
    }
    if (holder) parts.get(original)!.holders.push(holder);
  }

  function read(part: Part): void {
    const { original } = part;
    for (const item of transfers.get(original) ?? []) moving.add(item);
    if (!transfers.delete(original)) part.copy = earlier?.get(original);
    if (part.copy) return;

    const isData = isOrdinary(original) || ArrayBuffer.isView(original);
    const found = isData ? undefined : classify(original);
    if (typeof found === 'string') {
      // A stream may be listed for transfer, but it is lent.
      moving.delete(original as Transferable);
      hasStream ||= /iterator|Stream/.test(found);
      part.copy = found === 'iterator' ? keepStream(original) : original;
    } else if (found) {
      readDescription(part, found);
    } else {
      if (!isData && mustMove(original)) moving.add(original);
      readData(part);
    }
  }

  function readDescription(part: Part, description: Description): void {
    part.copy = new StandIn();
    part.contents = { type: 'object', keys: ['description'], values: [description] };
    if (description.type === 'error' || (description.type === 'instance' && description.isError)) {
      fieldsOfErrors.add(description.fields);
    }
  }

  function readData(part: Part): void {
    const { original } = part;
    const contents = moving.has(original as Transferable) ? undefined : readContents(original);
    part.contents = contents;
    part.isOpaque = !contents;
    part.mayLoseValues = fieldsOfErrors.has(original);
    if (contents && contents.type !== 'view') part.copy = createEmpty(contents.type);
    if (!part.mayLoseValues && contents?.values.some(isSymbol)) {
      throw new TypeError('a symbol cannot be cloned');
    }
  }

  function attempt(part: Part, step: (part: Part) => void): boolean {
    try {
      step(part);
      return true;
    } catch (cause) {
      refusals.set(part, cause);
      return false;
    }
  }

  add(root);
  // The latest part is read first, so that a value without an end soon reaches the greatest depth.
  for (let part; (part = toRead.pop());) {
    if (!attempt(part, read)) continue;
    for (const value of part.contents?.values ?? []) if (isObject(value)) add(value, part);
  }
  for (const part of parts.values()) {
    if (!part.isOpaque || moving.has(part.original as Transferable)) continue;
    attempt(part, () => (part.copy = copyOpaque(part.original)));
  }
  spreadRefusals(refusals);

  // Nothing moves until it is known that all can be sent.
  const toMove = [...moving];
  const moved = toMove.length > 0 ? clone(toMove, toMove) : [];
  toMove.forEach((original, index) => {
    const part = parts.get(original);
    if (part) Object.assign(part, { copy: moved[index], contents: undefined });
  });

  fillCopies(parts, earlier);
  return { copy: parts.get(root)!.copy as Value, moved: new Set(moved), hasStream };
}

/** WebKit would make a plain copy of shared memory, unless the page is isolated. */
const copyOpaque = (value: object) => (tagOf(value) === 'SharedArrayBuffer' ? value : clone(value));

const isSymbol = (value: unknown) => typeof value === 'symbol';

/** What holds a part that cannot be sent cannot be sent either. Throws if that reaches the root. */
function spreadRefusals(refusals: Map<Part, unknown>): void {
  const ways = new Map<Part, string>();
  // The map grows while it is read.
  for (const [part, cause] of refusals) {
    const way = ways.get(part) ?? stepTo(part, isSymbol);
    if (part.depth === 1) throw cause;
    // The root is only a list of the values that are sent.
    if (part.depth === 2 && isObject(cause)) placesOfRefusals.set(cause, way.replace(/^\./, ''));
    part.isRefused = true;
    for (const holder of part.holders) {
      if (holder.mayLoseValues || refusals.has(holder)) continue;
      refusals.set(holder, cause);
      ways.set(holder, stepTo(holder, (value) => value === part.original) + way);
    }
  }
}

/** Gives the code that reads the first such value from a part, if it has one. */
function stepTo({ contents }: Part, isWanted: (value: unknown) => boolean): string {
  const index = contents?.values.findIndex(isWanted) ?? -1;
  if (index < 0) return '';
  const { type, keys, values } = contents!;
  if (type === 'Map' && index % 2 === 1 && !isObject(values[index - 1])) {
    return `.get(${String(values[index - 1])})`;
  }
  const key = keys?.[index] ?? String(index);
  return /^\d/.test(key) ? `[${key}]` : `.${key}`;
}

function fillCopies(parts: Map<unknown, Part>, earlier?: EarlierCopies): void {
  const canBeSent = (value: unknown) => !isSymbol(value) && !parts.get(value)?.isRefused;

  function copyOf(value: unknown): unknown {
    if (!isObject(value)) return value;
    const part = parts.get(value)!;
    // Only a view has no copy yet, since it is made of the copy of its buffer.
    return (part.copy ??= createView(value, part.contents!.values.map(copyOf)));
  }

  for (const { original, contents, mayLoseValues, isRefused } of parts.values()) {
    if (isRefused) continue;
    const copy = copyOf(original) as object;
    earlier?.set(original, copy);
    if (!contents || contents.type === 'view') continue;

    const kept = mayLoseValues ? filterContents(contents, canBeSent) : contents;
    fill(copy, { ...kept, values: kept.values.map(copyOf) });
    if (kept.values.some((value) => typeof value === 'function')) {
      owners.set(copy, owners.get(original) ?? original);
    }
  }
}

const filterContents = (contents: Contents, isKept: (value: unknown) => boolean): Contents => ({
  type: contents.type,
  keys: contents.keys?.filter((_key, index) => isKept(contents.values[index])),
  values: contents.values.filter(isKept),
});
