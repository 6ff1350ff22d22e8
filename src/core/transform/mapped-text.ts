// Text with its source map, which stays true through edits, so that failures and coverage name the
// user's lines.
import type * as tracing from '@jridgewell/trace-mapping';
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import MagicString from 'magic-string';
import type { Position } from '../analysis/syntax/module-syntax';
import type { Range } from '../analysis/syntax/text';
import { memoize } from '../support/memoize';

// A build without source maps or problems needs neither of these two packages. The declarations
// that the second has for CommonJS do not compile.
type Remapping = (maps: EncodedSourceMap[], loadMap: () => null) => EncodedSourceMap;
const loadTracing = () => require('@jridgewell/trace-mapping') as typeof tracing;
const loadRemapping = () => require('@jridgewell/remapping') as Remapping;

export interface MappedText {
  text: string;
  readonly map: EncodedSourceMap;
}

export interface Replacement {
  range: Range;
  text: string;
}

const INLINE_MAP = /\/\/# sourceMappingURL=data:[^,]*;base64,([\w+/=]+)\s*$/;

const mapOf = (editor: MagicString, source: string) =>
  ({ ...editor.generateMap({ source, hires: 'boundary' }) }) as EncodedSourceMap;

/** A map costs more than the edits, and a build without source maps never reads it. */
function mapped(text: string, makeMap: () => EncodedSourceMap): MappedText {
  let map: EncodedSourceMap | undefined;
  return {
    text,
    get map() {
      return (map ??= makeMap());
    },
  };
}

/** Takes what a transpiler gives. Text that has no map, given or inline, is the file's own. */
export function withMap(
  code: string,
  map: object | string | null | undefined,
  file: string,
): MappedText {
  const inline = INLINE_MAP.exec(code)?.[1];
  const given = map || (inline && Buffer.from(inline, 'base64').toString());
  const text = code.replace(INLINE_MAP, '').replace(/^(\ufeff?)#!/, '$1//');
  if (!given)
    return mapped(text, () => ({ ...mapOf(new MagicString(text), file), sourcesContent: [code] }));
  return { text, map: (typeof given === 'string' ? JSON.parse(given) : given) as EncodedSourceMap };
}

const tracerOf = memoize((map: EncodedSourceMap) => new (loadTracing().TraceMap)(map));

/** Gives the position that one of a text had in the user's file, if its map knows. */
export function findOriginal(
  map: EncodedSourceMap,
  { line, column }: Position,
): Position | undefined {
  const segment = loadTracing().traceSegment(tracerOf(map), line - 1, column);
  if (!segment || segment.length === 1) return undefined;
  return { line: segment[2] + 1, column: segment[3] + column - segment[0] };
}

export const originalPosition = ({ map }: MappedText, position: Position): Position =>
  findOriginal(map, position) ?? position;

/**
 * Gives `text`, in which all that is left of `whole` has the line and column that it had. From
 * `ownStart` on it is our own code, which leads to no line of the user's.
 */
export function inPlaceOf(whole: MappedText, text: string, ownStart: number): MappedText {
  const kept = () => new MagicString(text.slice(0, ownStart)).append(text.slice(ownStart));
  return mapped(text, () => compose(mapOf(kept(), 'whole'), whole.map));
}

/** A replacement that lies within another is dropped. */
export function replaceAll(code: MappedText, replacements: Replacement[]): MappedText {
  if (replacements.length === 0) return code;
  const editor = new MagicString(code.text);
  let position = 0;
  for (const { range, text } of replacements.toSorted(inWritingOrder)) {
    const [start, end] = range;
    if (start < position) continue;
    if (start === end) editor.appendLeft(start, text);
    else editor.update(start, end, text);
    position = end;
  }
  return mapped(editor.toString(), () => compose(mapOf(editor, 'edited'), code.map));
}

/** At one place an insertion comes first, and then the longest replacement. */
function inWritingOrder({ range: a }: Replacement, { range: b }: Replacement): number {
  const isInsertion = ([start, end]: Range) => Number(start === end);
  return a[0] - b[0] || isInsertion(b) - isInsertion(a) || b[1] - a[1];
}

function compose(later: EncodedSourceMap, earlier: EncodedSourceMap): EncodedSourceMap {
  return { ...loadRemapping()([later, earlier], () => null) };
}
