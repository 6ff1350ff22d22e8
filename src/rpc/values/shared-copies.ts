// Lets snapshots share their copies of what has not changed, so that a thousand waiting calls with
// one table hold it once. Nothing tells of a change, so each snapshot compares what it shares.
import { StandIn, transfers } from '../registry';
import { readContents } from './contents';
import { classify } from './describe';
import { isObject, tagOf } from './kinds';
import type { EarlierCopies } from './snapshot';

/** These cannot change, or else their copies change with them. */
const UNCHANGING =
  /^(Blob|File|ImageBitmap|CryptoKey|RegExp|SharedArrayBuffer|WebAssembly\.(Module|Memory))$/;

/** An object and its copy, with the objects that were found to hold it. */
interface Pair {
  original: object;
  copy: object;
  holders: Pair[];
  /** A description is made anew each time, so its objects are told only by what they hold. */
  isDescribed: boolean;
}

export class SharedCopies {
  private readonly copies = new WeakMap<object, object>();

  forOneSnapshot(): EarlierCopies {
    const compared = new Map<object, Pair>();
    const changed = new Set<Pair>();
    return {
      get: (original) => {
        if (this.copies.has(original) && !compared.has(original)) {
          for (const pair of this.findChanges(original, compared, changed)) {
            changed.add(pair);
            this.copies.delete(pair.original);
          }
        }
        return this.copies.get(original);
      },
      set: (original, copy) => this.copies.set(original, copy),
    };
  }

  /** Compares all that `root` leads to, but for what has been compared already. */
  private findChanges(root: object, compared: Map<object, Pair>, changed: Set<Pair>): Set<Pair> {
    const toCompare: Pair[] = [];
    const found = new Set<Pair>();

    const pairOf = (original: object, copy: object, isDescribed: boolean): Pair => {
      if (!compared.has(original)) {
        const pair = { original, copy, holders: [], isDescribed };
        compared.set(original, pair);
        toCompare.push(pair);
      }
      return compared.get(original)!;
    };

    /** Two objects match for now. If they turn out to differ, so does their holder. */
    const matches = (value: unknown, copy: unknown, holder: Pair): boolean => {
      if (Object.is(value, copy)) return true;
      if (!isObject(value) || !isObject(copy)) return false;
      const known = this.copies.get(value);
      const mayBeNew = holder.isDescribed || holder.copy instanceof StandIn;
      if (!known && !mayBeNew) return false;
      const pair = pairOf(value, known ?? copy, !known);
      pair.holders.push(holder);
      return pair.copy === copy && !changed.has(pair);
    };

    pairOf(root, this.copies.get(root)!, false);
    for (let pair: Pair | undefined; (pair = toCompare.pop());) {
      if (!holdTheSame(pair, matches)) found.add(pair);
    }
    // The set grows while it is read.
    for (const { holders } of found) for (const holder of holders) found.add(holder);
    return found;
  }
}

function holdTheSame(
  pair: Pair,
  matches: (value: unknown, copy: unknown, holder: Pair) => boolean,
): boolean {
  const { original, copy } = pair;
  if (original === copy) return true;
  if (transfers.has(original)) return false;
  if (copy instanceof StandIn) return matches(classify(original), copy.description, pair);

  const now = readContents(original);
  const before = readContents(copy);
  if (!now || !before) return isSameOpaque(original, copy);
  return (
    now.type === before.type &&
    now.values.length === before.values.length &&
    now.keys?.length === before.keys?.length &&
    now.values.every(
      (value, index) =>
        now.keys?.[index] === before.keys?.[index] && matches(value, before.values[index], pair),
    )
  );
}

function isSameOpaque(original: object, copy: object): boolean {
  const tag = tagOf(original);
  if (tag === 'ArrayBuffer') return haveSameBytes(original as ArrayBuffer, copy as ArrayBuffer);
  if (tag === 'ImageData') {
    return haveSameBytes((original as ImageData).data.buffer, (copy as ImageData).data.buffer);
  }
  return tag === 'Date' ? Object.is(+original, +copy) : UNCHANGING.test(tag);
}

function haveSameBytes(one: ArrayBufferLike, other: ArrayBufferLike): boolean {
  // A buffer that has moved away is empty, and must not pass for its copy.
  if (one.byteLength !== other.byteLength || one.byteLength === 0) return false;
  const View = one.byteLength % Int32Array.BYTES_PER_ELEMENT === 0 ? Int32Array : Int8Array;
  const [items, otherItems] = [new View(one as ArrayBuffer), new View(other as ArrayBuffer)];
  for (let index = 0; index < items.length; index++) {
    if (items[index] !== otherItems[index]) return false;
  }
  return true;
}
